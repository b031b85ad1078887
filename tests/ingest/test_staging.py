"""Files that are put in place together are all old or all new, wherever that is stopped."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from lifegap.ingest.files.staging import NotReplacedError, restore, staged_files

OLD = {"a": "old", "b": "old", "mine": "mine"}
NEW = {"a": "new", "b": "new", "c": "new", "mine": "mine"}
MOVES = 6  # the journal, two files out and three in


def held(folder):
    return {file.name: file.read_text() for file in folder.iterdir()}


def stage(folder, text="new"):
    with staged_files(folder) as staging:
        for name in "abc":
            (staging / name).write_text(text)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "out").mkdir()
    for name, text in OLD.items():
        (tmp_path / "out" / name).write_text(text)
    return tmp_path / "out"


def after_each_move(monkeypatch, action):
    move, moves = Path.replace, []

    def replace(source, target):
        move(source, target)
        moves.append(target)
        action(len(moves))

    monkeypatch.setattr(Path, "replace", replace)


@pytest.mark.parametrize("stop", range(1, MOVES + 1))
def test_an_interruption_puts_everything_back(folder, monkeypatch, stop):
    def interrupt(count):
        if count == stop:
            raise KeyboardInterrupt

    after_each_move(monkeypatch, interrupt)
    with pytest.raises(KeyboardInterrupt):
        stage(folder)
    assert held(folder) == OLD


def test_a_kill_mixes_nothing_and_is_undone_later_even_a_kill_while_undoing(folder, monkeypatch):
    def copy_as_if_killed(count):
        shutil.copytree(folder, folder.with_name(f"killed_{count}"))
        if count == MOVES:
            raise KeyboardInterrupt

    after_each_move(monkeypatch, copy_as_if_killed)
    with pytest.raises(KeyboardInterrupt):
        stage(folder)
    monkeypatch.undo()
    copies = list(folder.parent.glob("killed_*"))
    assert len(copies) > MOVES
    for copy in copies:
        assert len({file.read_text() for file in copy.glob("[abc]")}) <= 1
        restore(copy)
        assert held(copy) == OLD


def test_a_file_that_is_held_open_stops_them_all(folder, monkeypatch):
    move = Path.replace

    def as_on_windows(source, target):
        if folder / "b" in (source, target):
            raise PermissionError(13, "used by another process")
        move(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(NotReplacedError) as caught:
        stage(folder)
    assert (caught.value.filename, held(folder)) == (str(folder / "b"), OLD)
    monkeypatch.undo()
    stage(folder)
    assert held(folder) == NEW


def test_writers_to_one_folder_take_turns(folder):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(stage, [folder] * 12, map(str, range(12))))
    assert held(folder).keys() == NEW.keys()
    assert len({held(folder)[name] for name in "abc"}) == 1


def test_the_folder_has_the_rights_of_any_other(folder):
    with staged_files(folder) as staging:
        assert staging.stat().st_mode == staging.parent.stat().st_mode == folder.stat().st_mode
