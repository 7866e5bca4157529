const TS = Date.UTC(2026, 5, 15, 10);

/** All that a caller can see of each request, by both methods, with and without explaining. */
export async function outcomesOf(runner, requests) {
  await runner.ready();
  const outcomes = [];
  for (const request of requests) {
    const seen = [];
    for (const method of ["runSync", "run"]) {
      for (const more of [{}, { explain: true, traceId: "t" }]) {
        try {
          seen.push(await runner[method]({ ts: TS, ...request, ...more }));
        } catch ({ name, message, code, rule, node, runs }) {
          seen.push({ name, message, code, rule, node, runs });
        }
      }
    }
    outcomes.push(JSON.stringify(seen, withoutTimes));
  }
  return outcomes;
}

function withoutTimes(key, value) {
  if (key === "process") return value?.replace(/:\d+]/g, "]");
  if (typeof value === "bigint") return `${value}n`;
  return key === "ms" ? 0 : value;
}
