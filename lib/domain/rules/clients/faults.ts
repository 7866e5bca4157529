import { storedLeaf } from "@engine/ice/records";
import { isOwnLeaf } from "@engine/leaves/catalog";
import type { LeafKind, LeafNode, RuleNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { quoted } from "@engine/words";
import { labelFromPath } from "../facts/labels";
import { writtenFields } from "../leaves/written-fields";
import { clientsInWords, type ClientBuild } from "./builds";
import { findLeaf, kindOfLeaf, type CatalogLeaf, type Sdk } from "./catalog";
import { fieldFault } from "./field-types";

/** Why a client cannot build a node. */
export type ClientFault =
  | { code: "missing_leaves"; leaf: string }
  | { code: "wrong_fields"; field?: string; sentence: string };

/** One fault of one node, with all the builds that have it. */
export interface SharedFault {
  node: RuleNode;
  fault: ClientFault;
  builds: ClientBuild[];
}

const KIND_WORDS: Record<LeafKind, string> = {
  flow: "tests the facts",
  result: "acts and says whether it did",
  none: "acts and gives no answer",
};

export function faultsOf(node: RuleNode, { sdk, leaves }: ClientBuild): ClientFault[] {
  // Floe's clients tell by their features which stored forms they know. An off node does nothing.
  const leaf = sdk === "floe" ? node : !node.off && storedLeaf(node);
  if (!leaf || leaf.type !== "leaf" || leaf.leaf === "") return [];
  const described = findLeaf(leaves, leaf.leaf);
  if (!described) return [{ code: "missing_leaves", leaf: leaf.leaf }];
  if (!isOwnLeaf(leaf.leaf) || leaf.unreadableFields !== undefined) return [];
  return [...wrongKind(leaf, described, sdk), ...wrongFields(leaf, described, sdk)];
}

/** Java casts a leaf to the kind that its node has. */
function wrongKind({ kind }: LeafNode, described: CatalogLeaf, sdk: Sdk): ClientFault[] {
  const wanted = kindOfLeaf(described) ?? kind;
  if (sdk !== "java-or-go" || wanted === kind) return [];
  const sentence = `Its class ${KIND_WORDS[wanted]}, but the node is set to one that ${KIND_WORDS[kind]}.`;
  return [{ code: "wrong_fields", sentence }];
}

function wrongFields(leaf: LeafNode, { fields }: CatalogLeaf, sdk: Sdk): ClientFault[] {
  if (fields.length === 0) return [];
  const written = writtenFields(leaf);
  // Java and Go fill a field whatever the case of its name.
  const inAnyCase = (field: string): string | undefined =>
    [...written].find(([name]) => name.toLowerCase() === field.toLowerCase())?.[1];
  return fields.flatMap((described): ClientFault[] => {
    const { field, name } = described;
    const value = written.get(field) ?? (sdk === "java-or-go" ? inAnyCase(field) : undefined);
    const fault = fieldFault(described, value, sdk);
    const sentence = `${quoted(name || labelFromPath(field))} ${fault}.`;
    return fault ? [{ code: "wrong_fields", field, sentence }] : [];
  });
}

/** What one fault is called, whichever build has it. */
export function faultKey(fault: ClientFault): string {
  return fault.code === "missing_leaves" ? fault.leaf : fault.sentence;
}

export function sharedFaults(
  node: RuleNode,
  builds: readonly ClientBuild[],
  faultsFor = (build: ClientBuild): ClientFault[] => faultsOf(node, build),
): SharedFault[] {
  const found = new Map<string, SharedFault>();
  for (const build of builds) {
    for (const fault of faultsFor(build)) {
      const shared = found.get(faultKey(fault)) ?? { node, fault, builds: [] };
      found.set(faultKey(fault), shared);
      shared.builds.push(build);
    }
  }
  return [...found.values()];
}

/** What these builds do with a node that has such a fault. */
export function consequences(code: ClientFault["code"], builds: readonly ClientBuild[]): string[] {
  const has = (sdk: Sdk): boolean => builds.some((build) => build.sdk === sdk);
  const isTaken = code === "wrong_fields" && has("python");
  const isDropped = has("java-or-go") || (has("python") && !isTaken);
  return [
    isDropped &&
      "Ice's clients leave such a node out and run the rest, so a rule can pass without its check.",
    isTaken && "Ice's Python client takes the value unchecked.",
    has("floe") && "Floe's clients refuse the version, and keep the rules that they have.",
  ].filter((sentence) => sentence !== false);
}

/** The warnings of the nodes that a known client cannot build. */
export function clientProblems(
  nodes: Iterable<RuleNode>,
  builds: readonly ClientBuild[],
): Problem[] {
  const faults = [...nodes].flatMap((node) => sharedFaults(node, builds));
  return faults.map(({ node, fault, builds: lacking }) => {
    const who = clientsInWords(lacking, 3);
    const sentences =
      fault.code === "wrong_fields"
        ? [fault.sentence, `${who} cannot use it.`]
        : [`${who} cannot run this node.`];
    const remedy = fault.code === "missing_leaves" ? [remedyFor(fault.leaf)] : [];
    return {
      code: fault.code,
      severity: "warning",
      message: [...sentences, ...consequences(fault.code, lacking), ...remedy].join(" "),
      node: node.id,
      field: fault.code === "wrong_fields" ? fault.field : undefined,
    };
  });
}

function remedyFor(leaf: string): string {
  return isOwnLeaf(leaf)
    ? `Check the class name ${leaf}, or update that application.`
    : "Use a node from your application instead, or move that application to the newest floe-engine.";
}
