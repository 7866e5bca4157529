import { isObject } from "@engine/json";
import { HIDDEN } from "./check-targets";
import { hookAddress } from "./hook-address";
import { error, type Path, type WorkflowProblem } from "./problem";
import { partsOf } from "./read-definition";

// These work on JSON of any shape, because a draft need not be a definition yet.

type Members = Record<string, unknown>;

interface Holder {
  hook: Members;
  path: Path;
  /** The names that lead to it, which outlast a change of order. */
  place: string;
}

const ADDRESSES = ["url", "base_url", "api_url"];

function holdersIn(source: unknown): Holder[] {
  const placeOf = (...parts: unknown[]): string => JSON.stringify(parts);
  const inStates = partsOf(source, "states").flatMap(([state, at]) =>
    ["actions", "events"].flatMap((list) =>
      partsOf(state, list, at).map(([hook, path]) => ({
        hook,
        path,
        place: placeOf(state.name, list, hook.name),
      })),
    ),
  );
  const inFields = partsOf(source, "fields").flatMap(([field, at]) =>
    partsOf(field, "validation", at).flatMap(([{ api_value: hook }, path]) =>
      isObject(hook) ? [{ hook, path: [...path, "api_value"], place: placeOf(field.name) }] : [],
    ),
  );
  const init = isObject(source) ? source.process_init_check : undefined;
  return [
    ...inStates,
    ...inFields,
    ...(isObject(init) ? [{ hook: init, path: ["process_init_check"], place: "" }] : []),
  ];
}

/** Hides the user name, the password and the values in the query. */
function hideInAddress(address: string): string {
  const [start = "", ...query] = address.split("?");
  const values = query
    .join("?")
    .split("&")
    .map((pair) => `${pair.slice(0, pair.indexOf("=") + 1)}${HIDDEN}`);
  const front = start.replace(/^(\s*\w+:\/\/)[^/]*@/, `$1${HIDDEN}@`);
  return query.length > 0 ? `${front}?${values.join("&")}` : front;
}

function changeHooks<T>(source: T, change: (hook: Members) => void): T {
  const copy = structuredClone(source);
  for (const { hook } of holdersIn(copy)) change(hook);
  return copy;
}

/** A copy for those who edit the workflow: every header's value, and parts of addresses, hidden. */
export function hideSecrets<T>(source: T): T {
  return changeHooks(source, (hook) => {
    for (const key of ADDRESSES)
      if (typeof hook[key] === "string") hook[key] = hideInAddress(hook[key]);
    const { headers } = hook;
    if (isObject(headers))
      hook.headers = Object.fromEntries(Object.keys(headers).map((name) => [name, HIDDEN]));
    else if (Array.isArray(headers)) hook.headers = headers.map(() => HIDDEN);
    else if (headers) hook.headers = HIDDEN;
  });
}

/** A copy for those who only take part: no addresses, headers or requests. */
export function withoutHooks<T>(source: T): T {
  return changeHooks(source, (hook) => {
    for (const key of ["url", "base_url", "headers", "request"]) delete hook[key];
    if ("api_url" in hook) hook.api_url = HIDDEN;
  });
}

const textOf = (value: unknown): string | undefined =>
  typeof value === "string" ? value : undefined;

function destinationOf(hook: Members): { server: string; pathname?: string } {
  const address = hookAddress({
    url: textOf(hook.url ?? hook.api_url),
    base_url: textOf(hook.base_url),
  });
  return { server: `${address?.origin} ${textOf(hook.alias_name)}`, pathname: address?.pathname };
}

/**
 * Puts back what `hideSecrets` hid, from earlier forms of the workflow, newest first. A secret
 * returns only to the server that it was meant for, so editing an address cannot divert it.
 */
export function restoreSecrets<T>(source: T, earlier: unknown[]): T {
  const copy = structuredClone(source);
  const needy = holdersIn(copy).filter(({ hook }) => JSON.stringify(hook).includes(HIDDEN));
  const known =
    needy.length === 0
      ? []
      : earlier.flatMap(holdersIn).map((holder) => ({ ...holder, ...destinationOf(holder.hook) }));
  for (const { hook, place } of needy) {
    const { server, pathname } = destinationOf(hook);
    const likeness = (other: (typeof known)[number]): number =>
      Number(other.pathname === pathname) * 2 + Number(other.place === place);
    const candidates = known
      .filter((other) => other.server === server)
      .sort((a, b) => likeness(b) - likeness(a))
      .map((other) => other.hook);
    restoreHook(hook, candidates);
  }
  return copy;
}

const isHidden = (value: unknown): boolean => typeof value === "string" && value.includes(HIDDEN);

function restoreHook(hook: Members, candidates: Members[]): void {
  for (const key of ADDRESSES.filter((each) => isHidden(hook[each]))) {
    const whole = candidates
      .map((other) => textOf(other[key]))
      .find((text) => text && !isHidden(text) && hideInAddress(text) === hook[key]);
    hook[key] = whole ?? hook[key];
  }
  if (!isObject(hook.headers)) return;
  const earlier = candidates.flatMap(({ headers }) =>
    isObject(headers) ? Object.entries(headers) : [],
  );
  const restored = Object.entries(hook.headers).map(([name, value]) => {
    const found =
      value === HIDDEN
        ? earlier.find(([key, secret]) => key === name && secret !== HIDDEN)
        : undefined;
    return found ?? [name, value];
  });
  hook.headers = Object.fromEntries(restored);
}

/** The secrets that could not be put back. */
export function checkSecrets(source: unknown): WorkflowProblem[] {
  return holdersIn(source)
    .flatMap(({ hook, path }) => [
      ...ADDRESSES.filter((key) => isHidden(hook[key])).map((key) => [...path, key]),
      ...Object.entries(isObject(hook.headers) ? hook.headers : {}).flatMap(([name, value]) =>
        isHidden(value) ? [[...path, "headers", name]] : [],
      ),
    ])
    .map((path) =>
      error(
        "hidden_secret",
        path,
        `${HIDDEN} stands for a secret that is not known for this address. Enter it again.`,
      ),
    );
}
