import type { ZodType } from "zod";
import { sameJson, type JsonObject } from "../json";
import { missed, notFetched } from "../parts";
import { Fault, messageOf } from "../tree/fault";
import type { LeafNode, RuleNode } from "../tree/model";
import type { Problem } from "../tree/problem";
import { LEAF_CLASSES } from "./built-in";
import type { Leaf } from "./define-leaf";
import type { LeafClass, LeafSetting, PreparedLeaf } from "./leaf";
import { partFor } from "./names";
import { ownLeafClass } from "./own-leaf";
import { SetupError, type LeafProblem } from "./setup-error";
import { formFor } from "./step/step-leaves";

/** A node's leaf after set-up. One that could not be set up fails when it is reached. */
export interface LoadedLeaf {
  /** The class's own name, also where the node uses an alias. */
  readonly name: string;
  readonly prepared: PreparedLeaf;
  /** False for a leaf whose outcome is ignored. */
  readonly answers: boolean;
  readonly problems: readonly Problem[];
  /** True if it must be set up again, when the part of the engine that it needs has been fetched. */
  readonly isWaiting?: boolean;
}

interface Known {
  node: RuleNode;
  leaf: LoadedLeaf | undefined;
}

const BUILT_IN_PREFIX = "floe.";

/** True for a class that only an application can run. */
export function isOwnLeaf(name: string): boolean {
  return name !== "" && !name.startsWith(BUILT_IN_PREFIX);
}

/** The leaf classes that one engine knows. */
export class LeafCatalog {
  /** Settles when everything that loaded leaves need has been fetched. */
  warming: Promise<void> | undefined;
  private readonly classes = new Map<string, LeafClass>();
  /** For checks, which see the same immutable nodes again at every keystroke. */
  private readonly checked: WeakMap<JsonObject, Known> | undefined;

  constructor(
    leaves: readonly Leaf[],
    private readonly setting: Omit<LeafSetting, "kind">,
    purpose: "run" | "check",
  ) {
    this.checked = purpose === "check" ? new WeakMap() : undefined;
    for (const leaf of new Set(leaves)) {
      for (const name of new Set([leaf.name, ...(leaf.aliases ?? [])])) this.add(name, leaf);
    }
  }

  /** Sets a node's leaf up, unless the node that it replaces has the same one. */
  load(node: LeafNode, replaced?: Known): LoadedLeaf {
    const known = replaced ?? this.checked?.get(node.fields);
    if (known?.leaf && !known.leaf.isWaiting && sameLeaf(known.node, node)) return known.leaf;
    const { length } = missed.fetches;
    const found = partFor(LEAF_CLASSES, node.leaf) ?? this.classes.get(node.leaf);
    const leaf = setUpLeaf(found, node, this.setting);
    if (missed.fetches.length > length) return waitingLeaf(leaf);
    if (this.checked) this.checked.set(node.fields, { node, leaf });
    else if (leaf.prepared.warmUp) this.waitFor(leaf.prepared.warmUp());
    return leaf;
  }

  private add(name: string, leaf: Leaf): void {
    if (!isOwnLeaf(name)) {
      throw new TypeError(`"${name}" cannot name a leaf: "floe." is for the built-in ones.`);
    }
    if (this.classes.has(name)) throw new TypeError(`Two leaves are named "${name}". Rename one.`);
    this.classes.set(name, ownLeafClass(leaf));
  }

  private waitFor(loading: Promise<void>): void {
    // A failure to load is the leaf's to report, when it runs.
    const warming = Promise.allSettled([this.warming, loading]).then(() => {
      if (this.warming === warming) this.warming = undefined;
    });
    this.warming = warming;
  }
}

/** It never throws: what is wrong is among the problems. */
export function setUpLeaf(
  found: LeafClass | undefined,
  node: LeafNode,
  setting: Omit<LeafSetting, "kind">,
): LoadedLeaf {
  try {
    if (node.unreadableFields !== undefined) throw new SetupError([UNREADABLE]);
    if (!found) throw new SetupError([unknownLeaf(node.leaf)]);
    const kind = found.kinds.includes(node.kind) ? node.kind : found.kinds[0];
    const form = formFor(found, node.fields);
    const prepared = form.prepare(checkFields(form.fields, node.fields), { ...setting, kind });
    const problems = prepared.warnings?.map((each) => problemOf(each, "warning")) ?? NO_PROBLEMS;
    return { name: found.name, prepared, answers: kind !== "none", problems };
  } catch (error) {
    return brokenLeaf((isOwnLeaf(node.leaf) && found?.name) || node.leaf, error);
  }
}

const NO_PROBLEMS: readonly Problem[] = [];
const UNREADABLE = { message: "Its fields are not a JSON object. Enter them again." };

function unknownLeaf(name: string): LeafProblem {
  if (name === "") return { code: "no_leaf_class", message: "It has no leaf class. Choose one." };
  const remedy = isOwnLeaf(name)
    ? 'Run it in an application that passes this class in "leaves", or correct the name.'
    : "Correct the name, or upgrade floe-engine.";
  return { code: "unknown_leaf", message: `The leaf class "${name}" is not known here. ${remedy}` };
}

function sameLeaf(a: RuleNode, b: LeafNode): boolean {
  if (a.type !== "leaf" || a.leaf !== b.leaf || a.kind !== b.kind) return false;
  return a.unreadableFields === b.unreadableFields && sameJson(a.fields, b.fields);
}

function checkFields(schema: ZodType | undefined, fields: JsonObject): unknown {
  const parsed = schema?.safeParse(fields);
  if (!parsed || parsed.success) return parsed ? parsed.data : fields;
  throw new SetupError(
    parsed.error.issues.map(({ path, message }) => {
      const [field, index] = path;
      const place = path.length > 0 ? `Field "${path.map(String).join(".")}"` : "Its fields";
      return {
        message: `${place}: ${message}${/[.!?]$/.test(message) ? "" : "."}`,
        ...(field !== undefined && { field: String(field) }),
        ...(typeof index === "number" && { row: index + 1 }),
      };
    }),
  );
}

function problemOf(problem: LeafProblem, severity: Problem["severity"]): Problem {
  const { code = "invalid_fields" } = problem;
  return { ...problem, code, severity: problem.severity ?? severity };
}

function brokenLeaf(name: string, error: unknown): LoadedLeaf {
  const placed = error instanceof SetupError ? error.problems : [];
  const problems = placed.map((problem) => problemOf(problem, "error"));
  let first = problems.find((problem) => problem.severity === "error");
  if (!first) {
    const message = `Its set-up failed: ${messageOf(error)}`;
    problems.push((first = { code: "setup_failed", severity: "error", message }));
  }
  const { code, message } = first;
  const run = (): never => {
    throw new Fault(code, message);
  };
  return { name, prepared: { run }, answers: true, problems };
}

function waitingLeaf({ name, problems }: LoadedLeaf): LoadedLeaf {
  const run = (): never => {
    throw notFetched();
  };
  const certain = problems.filter(({ code }) => code === "syntax");
  return { name, prepared: { run }, answers: true, problems: certain, isWaiting: true };
}
