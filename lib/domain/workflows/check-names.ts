import { choices, type Surroundings } from "./check-targets";
import type { Definition } from "./definition";
import { error, type Path, type WorkflowProblem } from "./problem";

export function checkStateName(
  { states }: Definition,
  name: string,
  path: Path,
): WorkflowProblem[] {
  if (states.some((state) => state.name === name)) return [];
  const remedy =
    states.length > 0
      ? `Use one of ${choices(states.slice(0, 13).map((state) => state.name))}`
      : "Add it";
  return [error("unknown_state", path, `There is no state "${name}". ${remedy}.`)];
}

export function checkFieldName(
  { fields }: Definition,
  name: string,
  path: Path,
): WorkflowProblem[] {
  if (fields.some((field) => field.name === name)) return [];
  return [
    error(
      "unknown_field",
      path,
      `There is no field "${name}". Add it to the fields, or correct the name.`,
    ),
  ];
}

export function checkUnique(
  parts: { name: string }[],
  path: Path,
  what: string,
): WorkflowProblem[] {
  const seen = new Set<string>();
  return parts.flatMap(({ name }, index) => {
    if (seen.has(name))
      return [
        error(
          "duplicate_name",
          [...path, index, "name"],
          `Another ${what} is named "${name}". Rename one of them.`,
        ),
      ];
    seen.add(name);
    return [];
  });
}

export function checkRuleId(
  rule: number | undefined,
  path: Path,
  around: Surroundings,
): WorkflowProblem[] {
  if (rule === undefined) return [error("no_rule", path, "Choose the rule that decides.")];
  if (around.rules.some(({ id }) => id === rule)) return [];
  return [
    error(
      "unknown_rule",
      path,
      `This app has no published rule ${rule}. Publish it, or choose another.`,
    ),
  ];
}
