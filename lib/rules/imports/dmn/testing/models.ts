import { rule } from "@/lib/testing/rules";
import { Program } from "@engine/tree/program";
import { importDmn } from "../import-dmn";

export * from "./xml";

/** One model, or several by the names of their files. */
export function imported(xml, options) {
  const texts = typeof xml === "string" || Buffer.isBuffer(xml) ? { "model.dmn": xml } : xml;
  const files = Object.entries(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
  return importDmn(files, options);
}

export function decide(xml, facts = {}, options = {}) {
  const { nodes, decisions } = imported(xml, options);
  const [run] = Program.of({ rules: [rule(1, 1)], nodes }).runSync({ id: 1, facts });
  return Object.fromEntries(decisions.map(({ name, key }) => [name, run.facts[key] ?? null]));
}
