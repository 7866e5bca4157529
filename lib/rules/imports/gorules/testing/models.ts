// Small builders of GoRules' decision models. A node's id is its name.

const node = (type: string, name: string, content?: unknown) => ({ id: name, name, type, content });

export const request = (schema?: object) =>
  node("inputNode", "request", { schema: JSON.stringify(schema) });
export const response = (name = "response") => node("outputNode", name);
export const handler = (name: string, content: string | { source: string }) =>
  node("functionNode", name, content);
export const decision = (name: string, key: string, more = {}) =>
  node("decisionNode", name, { key, ...more });

export function expressions(name: string, rows: Record<string, string>, more = {}) {
  const written = Object.entries(rows).map(([key, value]) => ({ id: key, key, value }));
  return node("expressionNode", name, { expressions: written, passThrough: true, ...more });
}

export function table(
  name: string,
  inputs: string[],
  outputs: string[],
  rows: string[][],
  more = {},
) {
  const columns = [...inputs, ...outputs].map((field, at) => ({ id: `c${at}`, name: "", field }));
  return node("decisionTableNode", name, {
    hitPolicy: "first",
    inputs: columns.slice(0, inputs.length),
    outputs: columns.slice(inputs.length),
    rules: rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [`c${at}`, cell]))),
    passThrough: true,
    ...more,
  });
}

export function choice(name: string, conditions: string[], hitPolicy = "first") {
  const statements = conditions.map((condition, at) => ({ id: String(at), condition }));
  return node("switchNode", name, { hitPolicy, statements });
}

/** Each way is written `a > b > c`, and `a:0 > b` leaves a switch by its first statement. By default one chain. */
export function modelOf(
  nodes: ReturnType<typeof node>[],
  ways?: string[],
  tests?: object[],
): string {
  const edges = (ways ?? [nodes.map(({ id }) => id).join(" > ")]).flatMap((way) => {
    const stops = way.split(" > ").map((stop) => stop.split(":"));
    return stops.slice(1).map(([targetId], at) => {
      const [sourceId, sourceHandle] = stops[at]!;
      return { id: `${way} ${at}`, sourceId, sourceHandle, targetId };
    });
  });
  return JSON.stringify({ nodes, edges, tests });
}
