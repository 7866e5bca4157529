import type { Fact, FactType } from "../rules/facts/fact";
import type { Startable } from "./check-targets";
import { titleOf, type Definition, type Field, type FieldType, type State } from "./definition";

const FACT_TYPES: Record<FieldType, FactType> = {
  string: "text",
  person: "text",
  number: "number",
  money: "number",
  boolean: "boolean",
  date: "date",
  datetime: "date",
  file: "object",
  files: "list",
  list: "list",
};

/** Fields as the condition builder and the formula editor know facts. */
export function factsOfFields(fields: Field[], inside?: Pick<Fact, "path" | "label">): Fact[] {
  return fields.flatMap((field) => {
    const { name, type, choices, currency, columns = [] } = field;
    const fact: Fact = {
      path: inside ? `${inside.path}.${name}` : name,
      label: inside ? `${inside.label} ${titleOf(field).toLowerCase()}` : titleOf(field),
      type: FACT_TYPES[type],
      allowed: choices,
      ...(type === "money" && { format: "money", currency }),
    };
    return [fact, ...factsOfFields(columns, fact)];
  });
}

/** What the arrows and requests of a state can read. */
export function factsInState(
  { fields }: Definition,
  { children }: State,
  workflows: Startable[] = [],
): Fact[] {
  const started = workflows.filter(({ name }) =>
    children?.start.some(({ workflow }) => workflow === name),
  );
  const allowed = [...new Set(started.flatMap(({ ends }) => ends))];
  const outcomes: Fact[] = children
    ? [{ path: "process.outcomes", label: "How the others ended", type: "list", allowed }]
    : [];
  return [
    ...factsOfFields(fields),
    ...outcomes,
    { path: "process.requester", label: "Requester's address", type: "text" },
    { path: "process.id", label: "Process id", type: "text" },
  ];
}
