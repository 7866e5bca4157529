import type { Case } from "@/lib/domain/rules/backtest/summary";
import { valueAt } from "@/lib/domain/rules/facts/fact-values";
import { findFact, TYPE_WORDS } from "@/lib/domain/rules/facts/labels";
import { typeFits, typeOfValue } from "@/lib/domain/rules/facts/learn";
import type { Wanted } from "./columns";

/** JSON is run as it is, as an application would send it. So `"120"` for a number gets a warning. */
export function wrongTypes(cases: Case[], { facts, inputs }: Wanted): string[] {
  return inputs.flatMap(({ path }) => {
    const fact = findFact(path, facts);
    for (const item of cases) {
      const found = typeOfValue(valueAt(item.facts, path));
      if (!fact || !found || typeFits(found, fact.type)) continue;
      const [is, should] = [found, fact.type].map((type) => TYPE_WORDS[type].noun);
      return `In case ${item.row}, ${path} is ${is}, but the fact list says that it is ${should}. It was run as it is.`;
    }
    return [];
  });
}
