import type { PublishedApp } from "@/lib/platform/store/published-app";
import { hasLeaf, onlineClients } from "@/lib/rules/clients/registry";
import { isError, problemInWords } from "@/lib/rules/core/validate";
import { checkRule } from "@engine/tree/check";
import { nodesUnder } from "@engine/tree/walk";
import { setImmediate as breathe } from "node:timers/promises";
import { error, warning, type Finding } from "./finding";

/** The errors that a publish would refuse: missing nodes, cycles, bad expressions and the like. */
export async function checkRules(app: PublishedApp): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const rule of app.rules.values()) {
    for (const problem of checkRule(rule, app.findNode, app.findRule).filter(isError)) {
      const message = `${problemInWords(problem, app)} Open /apps/${app.id}/rules/${rule.id} to mend it.`;
      findings.push((rule.enabled ? error : warning)(problem.code, `app ${app.id}`, message));
    }
    await breathe();
  }
  return [...findings, ...(await checkLeaves(app))];
}

/** Ice's clients leave out a leaf whose class they lack, and run the rule without it. */
async function checkLeaves(app: PublishedApp): Promise<Finding[]> {
  const roots = [...app.rules.values()].filter((rule) => rule.enabled).map((rule) => rule.root);
  const leaves = nodesUnder(roots, app.findNode).filter((node) => node.type === "leaf");
  const classes = [...new Set(leaves.map((node) => node.leaf))];
  const clients = (await onlineClients(app.id)).filter(({ sdk }) => sdk !== "floe");
  return clients.flatMap((client) => {
    const lacking = classes.filter((name) => !hasLeaf(client, name)).join(", ");
    const message = `The Ice client ${client.address} lacks ${lacking}, and runs rules without those steps. Add the classes to it, or move it to floe-engine.`;
    return lacking ? [warning("breaks_ice", `app ${app.id}`, message)] : [];
  });
}
