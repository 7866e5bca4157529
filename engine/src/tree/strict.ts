import { slipsBetween } from "../spelling";
import type { Rule } from "./model";
import type { RunRequest } from "./request";

const TRIGGERS = ["id", "scene", "nid", "type"];

/**
 * Explains a request that matched nothing, unless it names something that exists. Switching a rule
 * off is a business decision, and must not make the application fail.
 */
export function refuseUnknown(request: RunRequest, rules: readonly Rule[]): void {
  const { id, scene, nid, type } = request;
  if (id && id > 0) {
    const distance = (rule: Rule): number => Math.abs(rule.id - id);
    const [near] = rules.toSorted((a, b) => distance(a) - distance(b));
    if (near?.id === id) return;
    fail("unknown_rule", `There is no rule ${id}.`, near && `rule ${near.id}, "${near.name}"`);
  }
  const scenes = rules.flatMap((rule) => rule.scenes);
  if (scene) return refuseName("scene", scene, scenes);
  if (nid && nid > 0) fail("unknown_node", `There is no node ${nid}.`);
  const types = rules.flatMap((rule) => rule.type ?? []);
  if (type) return refuseName("type", type, types);
  const meant = TRIGGERS.find((name) =>
    Object.keys(request).some((key) => key !== name && slips(key, name) < name.length / 3),
  );
  const message = 'Say what to run, with "id", "scene", "nid" or "type".';
  fail("missing_trigger", message, meant && `"${meant}"`);
}

function refuseName(kind: string, name: string, known: string[]): void {
  if (known.includes(name)) return;
  const [near] = [...new Set(known)].sort((a, b) => slips(a, name) - slips(b, name));
  fail(`unknown_${kind}`, `No rule has the ${kind} "${name}".`, near && `"${near}"`);
}

function slips(a: string, b: string): number {
  return slipsBetween(a.toLowerCase().slice(0, 200), b.toLowerCase().slice(0, 200));
}

function fail(code: string, message: string, near?: string): never {
  throw Object.assign(new Error(near ? `${message} Did you mean ${near}?` : message), { code });
}
