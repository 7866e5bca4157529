import { createEngine } from "../../engine";

/** A table from its headings, of which the last `outputs` are results. */
export function tableOf(headings, rows, { outputs = 1, ...settings } = {}) {
  const split = headings.length - outputs;
  const column = (name, heading) => (typeof heading === "string" ? { [name]: heading } : heading);
  return {
    hitPolicy: "first",
    inputs: headings.slice(0, split).map((heading) => column("expression", heading)),
    outputs: headings.slice(split).map((heading) => column("key", heading)),
    rows,
    ...settings,
  };
}

export function loadTable(table) {
  const engine = createEngine();
  const problems = engine.load({
    bases: [{ id: 1, confId: 1 }],
    confs: [{ id: 1, type: 6, confName: "floe.Table", confField: JSON.stringify(table) }],
  });
  return {
    problems,
    run: (facts, explain = false) => engine.runSync({ id: 1, facts, explain })[0],
  };
}
