/** A first-match workload as the fields of a `floe.Table`, with a column for each fact tested. */
export function tableFields({ rules }) {
  const keys = [...new Set(rules.flatMap(({ tests }) => tests.map(({ key }) => key)))];
  const cell = ([one, other]) => {
    if (other) return `[${one.value}..${other.value})`;
    if (!one) return "";
    return one.op === "==" ? one.value : `${one.op} ${one.value}`;
  };
  return {
    hitPolicy: "first",
    inputs: keys.map((expression) => ({ expression })),
    outputs: [{ key: "rate" }],
    rows: rules.map(({ tests, set }) => [
      ...keys.map((key) => cell(tests.filter((test) => test.key === key))),
      String(set.value),
    ]),
    numbers: "decimal",
  };
}
