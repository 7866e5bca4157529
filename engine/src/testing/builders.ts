// Short ways to write rules in tests.

export function rule(id, root, more = {}) {
  return { id, root, name: `Rule ${id}`, scenes: [], folder: "", enabled: true, debug: 0, ...more };
}

export function group(id, relation, children, more = {}) {
  return { id, type: "group", relation, children, ...more };
}

export function forEach(id, list, children, { item = "item", relation = "and", ...more } = {}) {
  return group(id, relation, children, { each: { list, item }, ...more });
}

export function leaf(id, name, fields = {}, more = {}) {
  return { id, type: "leaf", kind: "result", leaf: name, fields, ...more };
}

export function condition(id, expression, more = {}) {
  return leaf(id, "floe.Condition", { expression }, { kind: "flow", ...more });
}

export function set(id, values, more = {}) {
  const assignments = Object.entries(values).map(([key, value]) => ({ key, value }));
  return leaf(id, "floe.Set", { assignments }, more);
}

/** A Set of one fact to a formula. */
export function computed(id, key, formula, more = {}) {
  return leaf(id, "floe.Set", { assignments: [{ key, formula }] }, more);
}

/** The fields of a look-up list. A column is a key, or a key and a type, as in `price:number`. */
export function listOf(columns, rows) {
  const column = ([key, type = "text"]) => ({ key, label: key, type });
  return { columns: columns.map((each) => column(each.split(":"))), rows };
}

/** A constant or a list as it is stored. Its rule and its node share the id. */
export function lookup(id, key, fields) {
  return {
    rule: rule(id, id, { name: key, type: `$app.${key}`, enabled: false }),
    node: leaf(id, "floe.Lookup", fields, { kind: "none" }),
  };
}

export function call(id, called, more = {}) {
  return leaf(id, "floe.Call", { rule: called }, more);
}
