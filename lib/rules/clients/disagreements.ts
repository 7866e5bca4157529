import type { Sdk } from "@/lib/domain/rules/clients/catalog";
import type { RuleNode } from "@engine/tree/model";

interface Disagreement {
  sdk: Sdk;
  concerns(node: RuleNode): boolean;
  effect: string;
}

const isParallel = (node: RuleNode): boolean => node.type === "group" && node.parallel === true;

/** Where one of Ice's SDKs runs a stored node differently from Floe. */
export const DISAGREEMENTS: readonly Disagreement[] = [
  {
    sdk: "python",
    concerns: (node) =>
      node.type === "group" && node.relation === "all" && node.children.length > 1,
    effect:
      "in Ice's Python SDK a group that runs every step is false as soon as one of them is, where Floe's is true if any is true.",
  },
  {
    sdk: "python",
    concerns: (node) => node.onError !== undefined,
    effect: "Ice's Python SDK reads the setting for errors as another one, such as false for true.",
  },
  {
    sdk: "python",
    concerns: isParallel,
    effect: "in Ice's Python SDK the facts that parallel steps set are lost.",
  },
  {
    sdk: "java-or-go",
    concerns: (node) => node.onError === "FALSE",
    effect: "Ice's Go SDK ignores the setting to answer false on an error.",
  },
  {
    sdk: "java-or-go",
    concerns: isParallel,
    effect:
      "Ice's Go SDK swallows the errors of parallel steps, and its Java SDK ignores some settings of parallel groups.",
  },
];
