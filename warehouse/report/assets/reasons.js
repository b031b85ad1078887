// Why a choice lacks an option or a view, from the facts that shortfalls.py gives.
"use strict";

// What is known of the chosen population, subgroup, year and risks.
function factsOf({ shortfalls }, { values, held, words }) {
  const isByCause = (name) => shortfalls.sets_by_cause.includes(name);
  const sample = shortfalls.samples.find(
    (own) => own.population === values.population && own.subgroup === values.subgroup,
  );
  return {
    place: words.place_in_words,
    people: `${words.place_in_words}${words.among}`,
    when: isMissing(values.year) ? "" : ` in ${values.year}`,
    countries: new Map(shortfalls.areas).get(values.population), // if it is a region
    isByCause: isByCause(values.risk_set),
    hasCauses: held.risk_set.some(isByCause),
    riskLimit: shortfalls.risk_limits[values.risk_set],
    lacksGroups: sample?.lacks_groups,
    lacksDeaths: sample?.lacks_deaths,
  };
}

const REASONS = {
  isArea: ({ place }) =>
    `The figures of ${place} are sums over countries, and this is given only for a single country.`,
  noSubgroups: ({ place }) => `The study has no subgroups for ${place}.`,
  noCauses: ({ people, when }) => `The study has no deaths by cause for ${people}${when}.`,
  notByCause: () =>
    "The chosen risks are for all causes of death together, and this needs risks by cause.",
  noGroups: ({ people }) =>
    `The BMI of some ages or of one sex is lacking for ${people}, and this needs them all.`,
  noMortality: ({ people }) => `The study has no death rates for ${people}.`,
  noDeaths: ({ people }) => `The study has death rates for ${people}, but no count of its deaths.`,
};

// Why the choice has no life expectancy, and so none of the results that need every age.
function whyIncomplete(facts, values) {
  if (facts.lacksGroups) return REASONS.noGroups(facts);
  if (isMissing(values.year)) return REASONS.noMortality(facts);
  return facts.riskLimit;
}

// Why a control cannot have the `wanted` value under the controls above it.
function whyNotOffered(report, choice, name, wanted) {
  const facts = factsOf(report, choice);
  const label = labelOf(report, name, wanted);
  switch (name) {
    case "subgroup":
      if (choice.held.subgroup.length < 2) return REASONS.noSubgroups(facts);
      return `The study has no subgroup \u201c${label}\u201d for ${facts.place}.`;
    case "bmi_measure":
      if (facts.countries)
        return `The figures of ${facts.place} use each country's best measure of BMI.`;
      return `The study has no ${label.toLowerCase()} BMI for ${facts.people}.`;
    case "risk_set":
      if (report.shortfalls.sets_by_cause.includes(wanted) && !facts.hasCauses)
        return REASONS.noCauses(facts);
      return `The risks of ${label} give no result for ${facts.people}${facts.when}.`;
    case "age":
      return (
        (isMissing(choice.values.age) && whyIncomplete(facts, choice.values)) ||
        `The study has no life expectancy at ${label} for ${facts.people} under these risks.`
      );
    default:
      return `The study has no results for ${name === "year" ? `${facts.people} in ` : ""}${label}.`;
  }
}

// Why a view that is drawn across a control has too little to compare.
function whyTooFew(report, facts, view, { held, values }) {
  const isAlone = (name) => view.across.includes(name) && held[name].length < 2;
  if (view.across.includes("population")) return "";
  if (isAlone("subgroup")) return REASONS.noSubgroups(facts);
  if (isAlone("year")) return `The study has only one year for ${facts.people}.`;
  const hasRisks = (year) =>
    choiceOf(report, { ...values, year }).values.risk_set === values.risk_set;
  if (view.across.includes("year") && facts.isByCause && held.year.filter(hasRisks).length < 2) {
    return `The chosen risks need deaths by cause, which the study has for only one year in ${facts.people}.`;
  }
  if (isAlone("risk_set"))
    return `Only one set of risks gives results for ${facts.people}${facts.when}.`;
  return "";
}

// Why the view has no rows, or "" if no more is known than that. `blamed` are the controls that
// differ in the nearest choice that has it.
function whyAbsent(report, view, choice, blamed, nearest) {
  const facts = factsOf(report, choice);
  const isBlamed = (...names) => names.some((name) => blamed.includes(name));
  const isOfCountries = !factsOf(report, nearest).countries;
  if (facts.countries && isOfCountries) return REASONS.isArea(facts);
  if (view.is_by_cause && !facts.hasCauses) return REASONS.noCauses(facts);
  const incomplete = isMissing(choice.values.age) && !isMissing(nearest.values.age);
  return (
    (incomplete && whyIncomplete(facts, choice.values)) ||
    (view.is_by_cause && !facts.isByCause && isBlamed("risk_set") && REASONS.notByCause()) ||
    (isBlamed("risk_set") && facts.riskLimit) ||
    whyTooFew(report, facts, view, choice) ||
    blamed.map((name) => view.absent[name]).find(Boolean) ||
    (isBlamed("population", "subgroup") && facts.lacksDeaths && REASONS.noDeaths(facts)) ||
    (isBlamed("year", "risk_set") && view.size_note) ||
    ""
  );
}

// All that can be said if no reason is known.
function notWorkedOut(report, choice, blamed) {
  const { people, when } = factsOf(report, choice);
  const risks = blamed.includes("risk_set") ? " under the chosen risks" : "";
  return `The study did not work this out for ${people}${when}${risks}.`;
}
