import type { JsonObject } from "@engine/json";
import { nameRows } from "@engine/table/wording";
import { mistakeIn } from "./mistakes";
import { refusal, type NodeOf } from "./model";

type TableNode = NodeOf<"decisionTableNode">;

const IN_USE = "In use";
/** Stands for a test that ZEN cannot read. It still sets `$`, which later rows can see. */
const NEVER = "in []";

interface Row {
  conditions: string[];
  results: string[];
  description: string;
  /** Why ZEN passes over the row. */
  mistakes: string[];
}

function readRows(node: TableNode, tested: string[], badColumns: (string | undefined)[]): Row[] {
  const { inputs, outputs, rules } = node.content;
  const known = new Map<string, string | undefined>();
  const mistakeAt = (text: string | undefined, at: number): string | undefined => {
    const place = `column ${at + 1}`;
    if (text === undefined)
      return `${place} has no cell (releases after 0.54 take that for an empty one)`;
    if (text === "") return undefined;
    const key = `${at} ${text}`;
    if (!known.has(key))
      known.set(key, mistakeIn(node, place, text, tested[at] ? "cell" : "value"));
    return badColumns[at] ? `${badColumns[at]}, for the cell “${text}”` : known.get(key);
  };
  return rules.map((rule) => {
    const written = [...inputs, ...outputs].map(({ id }) =>
      Object.hasOwn(rule, id) ? rule[id]?.trim() : undefined,
    );
    const mistakes = written.map(mistakeAt);
    const cells = written.map((text = "", at) => {
      if (!mistakes[at]) return text;
      return text && tested[at] && !badColumns[at] ? NEVER : "";
    });
    return {
      conditions: cells.slice(0, inputs.length),
      results: cells.slice(inputs.length),
      description: rule._description ?? "",
      mistakes: mistakes.filter((mistake) => mistake !== undefined),
    };
  });
}

/** A row that ZEN passes over is kept, but switched off by a column of its own. */
export function tableFields(node: TableNode, notices: string[]): JsonObject {
  const { inputs, outputs, hitPolicy } = node.content;
  const listing = outputs.find(({ field }) => field?.trim().endsWith("[]"));
  if (listing) {
    const remedy = "Move it to a table that collects.";
    throw refusal(node, `the column ${listing.field} is of a kind that ZEN 0.54 lacks. ${remedy}`);
  }
  const tested = inputs.map(({ field }) => (field?.trim() ? field : ""));
  const badColumns = tested.map((field, at) =>
    field ? mistakeIn(node, `the heading of column ${at + 1}`, field, "value") : undefined,
  );
  const rows = readRows(node, tested, badColumns);
  const off = rows.flatMap(({ mistakes }, at) => (mistakes.length > 0 ? at : []));
  if (off.length > 0) {
    const why = `in row ${off[0]! + 1}, ${rows[off[0]!]!.mistakes[0]}`;
    notices.push(
      `Node "${node.name}": ZEN never uses ${nameRows(off)}: ${why}. The column "${IN_USE}" keeps it so.`,
    );
  }
  const hasNotes = off.length > 0 || rows.some(({ description }) => description);
  return {
    hitPolicy,
    inputs: [
      ...inputs.map(({ name }, at) => ({
        expression: badColumns[at] ? "" : tested[at]!,
        label: name ?? "",
      })),
      ...(off.length > 0 ? [{ expression: "", label: IN_USE }] : []),
    ],
    outputs: outputs.map(({ name, field }) => ({ key: field ?? "", label: name ?? "" })),
    ...(hasNotes && { notes: [{ label: "Description" }] }),
    rows: rows.map(({ conditions, results, description, mistakes }) => [
      ...conditions,
      ...(off.length > 0 ? [mistakes.length > 0 ? "false" : ""] : []),
      ...results,
      ...(hasNotes ? [[description, ...mistakes].filter(Boolean).join("; ")] : []),
    ]),
    language: "zen",
    numbers: "extended",
  };
}
