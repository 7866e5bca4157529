/** A parameter, a loop's item or a context's entry. The item of a filter lends its members too. */
export interface Variable {
  name: string;
  id: string;
  isItem: boolean;
  isUsed: boolean;
  outer: Scope;
}

/** The innermost variable. */
export type Scope = Variable | undefined;

/** The variable of a name, if there is one, and the items of the filters on the way to it. */
export function findIn(scope: Scope, name: string): { items: Variable[]; variable?: Variable } {
  const items: Variable[] = [];
  for (let variable = scope; variable; variable = variable.outer) {
    if (variable.isItem && name !== "?") items.push(variable);
    if (variable.name === name) return { items, variable };
  }
  return { items };
}
