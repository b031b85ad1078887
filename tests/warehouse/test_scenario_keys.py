import pytest

from support import MORTALITY, build, refusal

SURVEY = "[[survey]]\nid = 'france'\npath = 'unread.csv'\npopulation = 'FRATNP'\n"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("", "it does not say what changes"),
        ("to_optimum = false", "it does not say what changes"),
        ("shift_bmi = 0\ncap_bmi = 30", "it has shift_bmi and cap_bmi"),
        ("shift_bmi = nan", "shift_bmi"),
        ("shift_bmi = -1\nuptake = 20", "Write 20% as 0.2"),
        ("weight_loss_pct = 0.15", "Write 15% as 15"),
        ("weight_loss_pct = -15", "weight_loss_pct"),
        ("distribution_of = 'france'\nbmi_at_least = 30", "bmi_at_least cannot apply"),
        ("distribution_of = 'frence'", "'frence' is not a survey's id"),
        ("shift_bmi = -1\nsurveys = 'us'", "'us' is not a survey's id"),
        ("shift_bmi = -1\nage_start = 65", "add 65 to age_groups"),
        ("shift_bmi = -1\nage_start = 90", "leaves out all of the study's ages"),
        ("shift_bmi = -1\nage_end = 50", "leaves out all of the study's ages"),
        ("shift_bmi = -1\nage_start = 70\nage_end = 60", "age_end is not past age_start"),
        ("shift_bmi = -1\nstart_year = 2030\nuntil = 2020", "2020 is before start_year"),
        ("shift_bmi = -1\nstart_year = 2030\nuntil = 2040\nstop_year = 2030", "is not after"),
        ("shift_bmi = -1\nstart_year = 2030", "ours has no until"),
        ("shift_bmi = -1\ncost_per_year = 5", "ours has no start_year"),
        ("shift_bmi = -1\neffect_95 = [0.5, 1.5]", "does not hold the change"),
        ("to_optimum = true\neffect_95 = [1, 2]", "effect_95 is the interval of"),
        ("hold_bmi_at = 2025\nstart_year = 2026\nuntil = 2050", "no forecast to halt"),
        ("hold_bmi_at = 2025\nbmi_at_least = 30", "bmi_at_least cannot apply"),
        ("hold_bmi_at = 2050\nstart_year = 2026\nuntil = 2050", "until is not past hold_bmi_at"),
        ("shift_bmi = -1\ncost_per_year = 5\ncost_95 = [4, 6]", "multiples around 1"),
        ("shift_bmi = -1\ncost_95 = [0.8, 1.3]", "cost_95 is the interval of"),
        ("combine = ['ours']", "it names itself: ours names ours"),
        ("combine = ['tax']", "'tax' is not a scenario's id"),
        ("combine = ['b']\nuptake = 0.5", "has no uptake of its own"),
    ],
)
def test_a_scenario_that_cannot_be_right_is_refused_by_name(tmp_path, keys, words):
    message = refusal(build, tmp_path, f"{MORTALITY}{SURVEY}[[scenario]]\nid = 'ours'\n{keys}")
    assert "[[scenario]] 'ours'" in message
    assert words in message


def test_a_scenario_needs_mortality(tmp_path):
    study = f"{SURVEY}[[scenario]]\nid = 'ours'\nshift_bmi = -1"
    assert "[[mortality]]" in refusal(build, tmp_path, study)


def test_too_many_scenarios(tmp_path):
    scenarios = "".join(f"[[scenario]]\nid = 's{n}'\nshift_bmi = -1\n" for n in range(31))
    assert "the limit is 30" in refusal(build, tmp_path, MORTALITY + SURVEY + scenarios)


def test_a_combination_that_names_itself_through_another(tmp_path):
    scenarios = "[[scenario]]\nid = 'a'\ncombine = ['b']\n[[scenario]]\nid = 'b'\ncombine = ['a']"
    assert "a names b names a" in refusal(build, tmp_path, MORTALITY + SURVEY + scenarios)
