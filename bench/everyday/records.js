const [AND, FLOW, RESULT] = [1, 5, 6];

/** A policy as an export whose rule has the id 1, or undefined if it has no such spelling. */
export function recordsOf(policy, field = "expression") {
  const at = field === "formula" ? 1 : 0;
  const confs = [];
  const add = (conf) => confs.push({ id: confs.length + 1, ...conf });
  const leaf = (type, confName, fields) =>
    add({ type, confName, confField: JSON.stringify({ ...fields, numbers: "decimal" }) });
  const set = (values, write) =>
    leaf(RESULT, "floe.Set", {
      assignments: Object.entries(values).map(([key, value]) => ({ key, ...write(value) })),
    });
  if (field === "formula" && !policy.set) return undefined;

  let steps = policy.if ? [leaf(FLOW, "floe.Condition", { [field]: policy.if[at] })] : [];
  const { table, script, language = "aviator", each, start } = policy;
  if (table) steps.push(leaf(RESULT, "floe.Table", table));
  else if (script && at === 0)
    steps.push(leaf(RESULT, "floe.Script", { language, source: script }));
  else steps.push(set(policy.set, (written) => ({ [field]: written[at] })));
  if (each) {
    const loop = leaf(RESULT, "floe.ForEach", { ...each, relation: "and" });
    confs.at(-1).sonIds = steps.join();
    steps = [set(start, (value) => ({ value })), loop];
  }
  return { bases: [{ id: 1, confId: add({ type: AND, sonIds: steps.join() }) }], confs };
}
