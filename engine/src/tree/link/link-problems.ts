import { missed } from "../../parts";
import type { Each, Rule, RuleNode } from "../model";
import type { Problem } from "../problem";
import { ruleOfVertex } from "./graph";

const MOST_NAMED = 12;

export function missingRoot({ id, root }: Rule): Problem {
  const message = `Its first node, ${root}, does not exist, so it cannot run. Restore that node.`;
  return { code: "missing_node", severity: "error", message, rule: id };
}

export function missingLink(node: RuleNode, link: number): Problem {
  const role = link === node.guard ? "guard" : "child";
  const message = `Its ${role}, node ${link}, does not exist. Remove the link or restore the node.`;
  return { code: "missing_node", severity: "error", message, node: node.id };
}

export function loopMessage({ list, item }: Each): string | undefined {
  if (list === "") return "Choose the list to go through.";
  if (!/^[^.]+$/.test(item)) return "Give one item a name, without dots.";
  if (item !== list.split(".")[0]) return undefined;
  return `One item cannot be called "${item}", which would hide the list. Choose another name.`;
}

export function loopProblems(node: number, each: Each): Problem[] {
  missed.request?.("formulas");
  const message = loopMessage(each);
  const code = each.list === "" ? "unfinished" : "invalid_fields";
  return message ? [{ code, severity: "error", message, node }] : [];
}

export function missingRuleMessage(rule: number): string {
  return `It calls rule ${rule}, which does not exist. Choose another rule, or publish that one.`;
}

export function calledRuleProblem(node: number, id: number, rule: Rule | undefined): Problem[] {
  if (rule?.enabled) return [];
  const place = { node, field: "rule" };
  if (!rule) {
    return [{ code: "missing_rule", severity: "error", message: missingRuleMessage(id), ...place }];
  }
  const message = `It calls rule ${id}, which is switched off, so it does nothing.`;
  return [{ code: "rule_off", severity: "warning", message, ...place }];
}

export function cycleMessage(members: readonly number[]): string {
  const names = members
    .toSorted((a, b) => Math.abs(a) - Math.abs(b) || a - b)
    .slice(0, MOST_NAMED)
    .map((vertex) => (vertex < 0 ? `rule ${ruleOfVertex(vertex)}` : `node ${vertex}`));
  if (members.length > MOST_NAMED) names.push(`${members.length - MOST_NAMED} more`);
  return `It leads back to itself, in a cycle through ${names.join(", ")}. Remove one link.`;
}
