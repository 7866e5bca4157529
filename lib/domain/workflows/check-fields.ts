import { checkFormula, scopeOf, type Scope } from "./check-formulas";
import { checkUnique } from "./check-names";
import { checkHook, type Surroundings } from "./check-targets";
import type { Field, Validation } from "./definition";
import { computingOrder } from "./form";
import { compilePattern } from "./pattern";
import { error, warning, type Path, type WorkflowProblem } from "./problem";

/** Checks a workflow's fields, or with `outer` a list's columns. */
export function checkFields(
  fields: Field[],
  list: Path,
  around: Surroundings,
  outer?: Scope,
): WorkflowProblem[] {
  const scope: Scope = new Map([...(outer ?? []), ...scopeOf(fields)]);
  const { circular } = computingOrder(fields);
  return [
    ...checkUnique(fields, list, outer ? "column" : "field"),
    ...fields.flatMap((field, index) => {
      const path = [...list, index];
      return [
        ...field.validation.flatMap((validation, at) =>
          checkValidation(field, validation, [...path, "validation", at], around, scope),
        ),
        ...(["formula", "shown_if", "required_if"] as const).flatMap((key) =>
          checkFormula(field[key], [...path, key], scope),
        ),
        ...(circular.includes(field)
          ? [
              error(
                "circular_formula",
                [...path, "formula"],
                `"${field.name}" is worked out from itself. Change one of the formulas.`,
              ),
            ]
          : []),
        ...checkSettings(field, path, outer !== undefined),
        ...(field.columns ? checkFields(field.columns, [...path, "columns"], around, scope) : []),
      ];
    }),
  ];
}

function checkSettings(field: Field, path: Path, isColumn: boolean): WorkflowProblem[] {
  const { name, type, columns, choices, formula, meta, validation } = field;
  if (type === "list" && !columns?.length)
    return [
      error("no_columns", [...path, "columns"], `The list "${name}" has no columns. Add one.`),
    ];
  if (formula && ["list", "file", "files"].includes(type))
    return [
      error(
        "bad_formula",
        [...path, "formula"],
        `A formula cannot fill the ${type} field "${name}". Remove it.`,
      ),
    ];
  if (choices?.length && type !== "string")
    return [
      error(
        "wrong_choices",
        [...path, "choices"],
        `Only text has choices. Remove those of "${name}".`,
      ),
    ];
  if (isColumn && validation.some((check) => check.type === "api"))
    return [
      error(
        "wrong_validation",
        [...path, "validation"],
        "Another system can check a whole list, but not a column.",
      ),
    ];
  if (Array.isArray(meta?.choices) && !choices)
    return [
      warning(
        "loose_choices",
        [...path, "meta", "choices"],
        `A program can give "${name}" any text. To enforce its choices, move them from meta to choices.`,
      ),
    ];
  return [];
}

function checkValidation(
  field: Field,
  validation: Validation,
  path: Path,
  around: Surroundings,
  scope: Scope,
): WorkflowProblem[] {
  if (validation.type === "formula")
    return checkFormula(validation.value, [...path, "value"], scope);
  if (validation.type === "api")
    return checkHook(validation.api_value, [...path, "api_value"], around);
  if (validation.type.startsWith("file_") !== (field.type === "file" || field.type === "files")) {
    return [
      error(
        "wrong_validation",
        path,
        `${validation.type} cannot check the ${field.type} field "${field.name}". Remove it, or change the field's type.`,
      ),
    ];
  }
  try {
    if ("regex_value" in validation) compilePattern(validation.regex_value);
    return [];
  } catch (fault) {
    return [
      error(
        "bad_pattern",
        [...path, "regex_value"],
        `The pattern cannot be used (${(fault as Error).message}). Write it without look-around or back-references.`,
      ),
    ];
  }
}
