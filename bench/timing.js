const ROUNDS = 9;
const ROUND_MS = 60;
const WARM_UP_MS = 400;

/** The last answer, kept so that V8 cannot drop a call as unused. */
export const sink = { answer: undefined };

/** Processor time, all threads included: unlike the clock, it ignores what else the machine does. */
function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The milliseconds of processor time that one piece of work takes. */
export async function timeOnce(work) {
  globalThis.gc?.();
  const start = cpuMs();
  sink.answer = await work();
  return cpuMs() - start;
}

/**
 * Microseconds per call of each contender, by name: the median of several rounds. The contenders
 * take turns, so that a slow spell hits them all, and each walks through `inputs` again and again.
 */
export async function timeEach(
  contenders,
  inputs,
  { warmUpMs = WARM_UP_MS, roundMs = ROUND_MS, pick = median } = {},
) {
  const entries = [];
  for (const [name, call] of Object.entries(contenders)) {
    const first = call(inputs[0]);
    const loop = first instanceof Promise ? loopAsync : loopSync;
    await first;
    const entry = { name, call, loop, calls: 1, at: 0, times: [] };
    for (const start = cpuMs(); cpuMs() - start < warmUpMs;) {
      const each = await round(entry, inputs);
      entry.calls = Math.ceil(Math.min(entry.calls * 4, (roundMs * 1000) / each));
    }
    entries.push(entry);
  }
  for (let turn = 0; turn < ROUNDS; turn++) {
    for (const entry of entries) entry.times.push(await round(entry, inputs));
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, pick(times)]));
}

async function round(entry, inputs) {
  const start = cpuMs();
  await entry.loop(entry.call, inputs, entry.at, entry.calls);
  entry.at = (entry.at + entry.calls) % inputs.length;
  return ((cpuMs() - start) * 1000) / entry.calls;
}

function loopSync(call, inputs, from, calls) {
  for (let done = 0, at = from; done < calls; done++) {
    sink.answer = call(inputs[at]);
    if (++at === inputs.length) at = 0;
  }
}

async function loopAsync(call, inputs, from, calls) {
  for (let done = 0; done < calls; done++) {
    sink.answer = await call(inputs[(from + done) % inputs.length]);
  }
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Three significant digits, with commas. */
export function figure(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

export function printTable(title, headers, rows) {
  const lines = [headers, headers.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

/** Prints what `timeEach` gave, with each time as a multiple of the first. */
export function printRatios(title, times) {
  const [[baseName, base]] = Object.entries(times);
  const rows = Object.entries(times).map(([name, time]) => [
    name,
    figure(time),
    `${figure(time / base)}×`,
  ]);
  printTable(title, ["", "µs", `against ${baseName}`], rows);
}
