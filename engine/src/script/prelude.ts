/** The global in which a `throw` notes its line, since only an Error has a stack. */
export const THROWN_AT = "__thrownAt";

/** The name that stack traces give the user's source. */
export const SCRIPT_FILE = "script";

/**
 * Runs inside QuickJS, once, and gives the three steps around a script. It is text, so that no
 * bundler rewrites it. Strings leave it as JSON, which keeps NUL and lone surrogates whole.
 */
export const PRELUDE = String.raw`(function (hostLog, hostCall) {
  "use strict";
  const { stringify } = JSON;
  const [global, RealDate, realNow] = [globalThis, Date, Date.now];
  const untouched = {};
  let answers, logSize, shift, seed;

  function show(value, above) {
    if (typeof value === "string") return above.length > 0 ? stringify(value) : value;
    if (typeof value !== "object" || value === null || value instanceof Error) return String(value);
    if (value instanceof RealDate) return String(value.toJSON());
    if (above.includes(value) || above.length > 32) return "{...}";
    const inner = (member) => show(member, [...above, value]);
    if (Array.isArray(value) || value instanceof Set) {
      return "[" + Array.from(value, inner).join(", ") + "]";
    }
    const members = value instanceof Map ? [...value] : Object.entries(value);
    return "{" + members.map(([key, member]) => String(key) + ": " + inner(member)).join(", ") + "}";
  }

  function log(...values) {
    const line = values.map((value) => show(value, [])).join(" ");
    hostLog(stringify(line.slice(0, logSize + 1)));
  }

  function answerTo(rule) {
    for (let at = 0; at < answers.length; at++) if (answers[at][0] === rule) return answers[at];
  }

  function evalRule(id) {
    const rule = String(id).slice(0, 100);
    const answer = answerTo(rule) ?? hostCall(stringify(rule));
    if (!answer[1]) throw new Error(answer[2]);
    return answer[2];
  }

  function plain(key, value) {
    if (value instanceof Promise) throw new TypeError("output holds a promise; give its value");
    if (value instanceof Map) return Object.fromEntries(value);
    if (value instanceof Set) return [...value];
    // A condition on a missing fact gives undefined, which must not look like no result at all.
    return key === "result" && value === undefined ? null : value;
  }

  global.Logger = { log, info: log, warn: log, error: log, debug: log };
  global.console = { ...global.Logger };
  global.Rules = { evalRule };
  global.output = untouched;
  global.${THROWN_AT} = 0;

  const now = (RealDate.now = () => realNow() + shift);
  global.Date = RealDate.prototype.constructor = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (_, given, kind) => Reflect.construct(RealDate, given.length ? given : [now()], kind),
  });
  Math.random = () => {
    let bits = (seed = (seed + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };

  return {
    begin(given) {
      const facts = given[0], job = given[1], names = job[3];
      logSize = job[0];
      seed = job[1];
      shift = job[2] - realNow();
      answers = job[4];
      for (let at = 0; at < names.length; at++) {
        const name = names[at];
        const key = name.slice(1);
        global[name] = key === "" ? facts : Object.hasOwn(facts, key) ? facts[key] : undefined;
      }
    },
    finish() {
      const isSet = output !== untouched || Object.keys(untouched).length > 0;
      return isSet ? stringify(output, plain) : undefined;
    },
    describe(thrown) {
      const stack = thrown instanceof Error ? String(thrown.stack) : "";
      const line = /\b${SCRIPT_FILE}:(\d+)/.exec(stack)?.[1] ?? global.${THROWN_AT};
      return stringify(+line + " " + show(thrown, []).slice(0, 1000));
    },
  };
})`;
