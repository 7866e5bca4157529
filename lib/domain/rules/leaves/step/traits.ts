import type { JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { listed, quoted } from "@engine/words";
import type { StepSettings } from "@engine/zen/steps/settings";
import type { Wording } from "../../describe/wording";
import { changed } from "../../diff/difference";
import type { LeafTraits } from "../leaf-traits";
import { textIn } from "../stored-fields";
import { stepIn } from "./settings";

function sourcesInWords({ from }: StepSettings): string {
  if (!from) return "the facts as they stand";
  return from.length > 0 ? `the output of ${listed(from.map(quoted), "and", 3)}` : "nothing";
}

function roleInWords(step: StepSettings): string {
  const checked = step.schema ? ", checked by a schema" : "";
  if (step.role === "request") return `Take the request${checked}`;
  const verb = { pass: "Go on with", stop: "End with", response: "Answer with" };
  return `${verb[step.role ?? "pass"]} ${sourcesInWords(step)}${checked}`;
}

function settingsInWords(fields: JsonObject): Record<string, string> {
  const step = stepIn(fields) ?? {};
  return {
    "Its input": sourcesInWords(step),
    "Works on": (step.loop ? "each of " : "") + (step.inputField || "the whole input"),
    "Its result goes": step.outputPath ? `into ${step.outputPath}` : "to the top",
    "Other facts": step.passThrough ? "stay" : "are dropped",
    "Its output": step.keep ? `is kept as ${quoted(step.name ?? "")}` : "is not kept",
    Schema: step.schema || "none",
  };
}

/** The fields as the class's own traits know them. */
function asPlain({ step: _step, model, ...fields }: JsonObject): JsonObject {
  return model === undefined ? fields : { ...fields, rule: model };
}

/** The traits of a class, for a leaf that is a step of a GoRules model. */
export function stepTraits(leaf: string, plain: LeafTraits): LeafTraits {
  function describe(fields: JsonObject, wording: Wording): string {
    const step = stepIn(fields) ?? {};
    if (step.role) return roleInWords(step);
    if (leaf === LEAF.condition) return plain.describe(fields, wording);
    if (leaf === LEAF.script) return "Run a JavaScript function";
    if (leaf === LEAF.call && !fields.model) return `Run ${quoted(textIn(fields.file))}`;
    const what = plain.describe(asPlain(fields), wording);
    const each = step.loop ? `, for each of ${step.inputField || "the input"}` : "";
    const into = step.outputPath ? `, into ${step.outputPath}` : "";
    return `${what}${each}${into}${step.passThrough ? "" : ", and keep nothing else"}`;
  }
  return {
    ...plain,
    describe,
    // The plain class's checks are of paths in the facts, which a step's keys need not be.
    uses: undefined,
    problems: undefined,
    differences(before, after, wording) {
      const own = plain.differences?.(asPlain(before), asPlain(after), wording);
      const [old, now] = [settingsInWords(before), settingsInWords(after)];
      const settings = Object.keys(now).flatMap((name) => changed(name, old[name]!, now[name]!));
      return {
        found: [...(own?.found ?? []), ...settings],
        fields: [...(own?.fields ?? []), "step", "model"],
      };
    },
  };
}
