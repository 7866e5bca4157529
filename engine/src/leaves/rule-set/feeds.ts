import type { Program } from "../../drools/compile/program";
import { isLogger, kindOf } from "../../drools/java/types";
import { getOrAdd } from "../../drools/match/pattern-index";
import type { DrlFact, DrlSession } from "../../drools/session";
import { isObject, sameJson } from "../../json";
import { asData } from "../../roam/instances";
import { memberOf, splitPath, type Path } from "../../roam/path";
import type { TraceStep } from "../../tree/trace";
import type { LeafRun } from "../leaf";
import { ALL_FACTS, INSERTED_KEY, usualPaths, type RuleSetFields } from "./fields";

/** A place among a run's facts that feeds working memory. Without a type, each item names its own. */
interface Feed {
  path: Path;
  type?: string;
  /** Chosen by the author, so that explain reports it as missing. */
  chosen: boolean;
}

/** What a feed held in one run, and the id that each item got. */
interface Fed extends Feed {
  value: unknown;
  ids: (number | undefined)[];
}

/** Carries a run's facts into a working memory, and the outcome back to where they came from. */
export class Feeds {
  private readonly feeds: Feed[];
  private readonly globals: { name: string; type?: string; paths: Path[] }[];
  private readonly inserted: Path;

  constructor(fields: RuleSetFields, program: Program) {
    const chosen = fields.facts ?? [];
    const globalPaths = program.globals.map(({ name }) => {
      return fields.globals?.find((global) => global.name === name)?.path ?? name;
    });
    const taken = new Set([...chosen.map(({ path }) => path), ...globalPaths]);
    const usual = program.matchedTypes
      .filter((type) => !chosen.some((feed) => feed.type === type))
      .flatMap((type) => usualPaths(type).map((path) => ({ type, path })));
    this.feeds = [
      ...chosen.map(({ type, path }) => ({
        type,
        path: path === ALL_FACTS ? [] : splitPath(path),
        chosen: true,
      })),
      ...[...usual, { type: undefined, path: "facts" }]
        .filter(({ path }) => !taken.has(path) && taken.add(path))
        .map(({ type, path }) => ({ type, path: [path], chosen: false })),
    ];
    this.globals = program.globals.map(({ name, type }, index) => {
      return { name, type, paths: [splitPath(globalPaths[index] ?? name), ["globals", name]] };
    });
    this.inserted = splitPath(fields.insertedKey ?? INSERTED_KEY);
  }

  /** A global that the facts lack starts empty, as it is usually there to collect results. */
  readGlobals(run: LeafRun, step?: TraceStep): Record<string, unknown> {
    const entries = this.globals.flatMap(({ name, type, paths }) => {
      const path = paths.find((each) => run.read(each) !== null);
      const value = path ? run.read(path, step) : emptyValue(type);
      return value === undefined ? [] : [[name, value] as const];
    });
    return Object.fromEntries(entries);
  }

  insertFacts(run: LeafRun, session: DrlSession, step?: TraceStep): Fed[] {
    return this.feeds.flatMap((feed) => {
      const { path, type, chosen } = feed;
      if (!chosen && run.read(path) === null) return [];
      const value = run.read(path, path.length > 0 ? step : undefined);
      if (type === undefined && !(Array.isArray(value) && value.every(isTypedFact))) return [];
      const ids = (Array.isArray(value) ? value : [value]).map((item: unknown) => {
        if (type === undefined) return session.insert(item as DrlFact);
        return isObject(item) ? session.insert({ type, fields: item }) : undefined;
      });
      return [{ ...feed, value, ids }];
    });
  }

  /** Writes only what changed. A removed fact leaves its list, and a new one joins its type's. */
  writeBack(run: LeafRun, session: DrlSession, fed: Fed[], step?: TraceStep): void {
    const after = new Map(session.facts().map(({ id, ...fact }) => [id, fact]));
    const outcomes = fed.map((feed) => ({ ...feed, items: survivors(feed, after) }));
    for (const id of fed.flatMap(({ ids }) => ids)) after.delete(id ?? 0);

    const lists = outcomes.filter(({ value }) => Array.isArray(value));
    const homeless = new Map<string, unknown[]>();
    for (const fact of after.values()) {
      const home = lists.find(({ type }) => type === fact.type) ?? lists.find(({ type }) => !type);
      if (home) home.items.push(home.type ? fact.fields : fact);
      else getOrAdd(homeless, fact.type, () => []).push(fact.fields);
    }

    const globals = session.globals();
    const writes = [
      ...outcomes.flatMap(({ path, value, items }) =>
        differences(path, value, Array.isArray(value) ? items : (items[0] ?? null)),
      ),
      ...Array.from(homeless, ([type, facts]): Write => [[...this.inserted, type], facts]),
      ...this.globals.flatMap(({ name, paths }) => {
        const path = paths.find((each) => run.read(each) !== null) ?? paths[0] ?? [name];
        return differences(path, run.read(path), memberOf(globals, name));
      }),
    ];
    for (const [path, value] of writes) if (path.length > 0) run.write(path, value, step);
  }
}

type Write = [path: Path, value: unknown];

/** As deep as it can, since one feed may lie inside another, and so that explain shows each field. */
function differences(path: Path, given: unknown, after: unknown): Write[] {
  const before = asData(given);
  // A date comes out of working memory as text, which is no change.
  if (before instanceof Date) return before.toJSON() === after ? [] : [[path, after]];
  const isSameLength =
    Array.isArray(before) && Array.isArray(after) && before.length === after.length;
  if (!isSameLength && !(isObject(before) && isObject(after))) {
    return sameJson(before, after) ? [] : [[path, after]];
  }
  const keys = new Set([...Object.keys(before as object), ...Object.keys(after as object)]);
  return [...keys].flatMap((key) =>
    differences([...path, key], memberOf(before, key), memberOf(after, key)),
  );
}

function survivors({ value, ids, type }: Fed, after: Map<number, DrlFact>): unknown[] {
  const before: unknown[] = Array.isArray(value) ? value : [value];
  return ids.flatMap((id, index) => {
    if (id === undefined) return [before[index]];
    const fact = after.get(id);
    return fact ? [type === undefined ? fact : fact.fields] : [];
  });
}

function isTypedFact(item: unknown): boolean {
  return isObject(item) && typeof item.type === "string" && isObject(item.fields);
}

function emptyValue(type: string | undefined): unknown {
  const kind = kindOf(type);
  if (kind === "list" || kind === "set") return [];
  return kind === "map" || (kind === undefined && !isLogger(type)) ? {} : undefined;
}
