import { parse, type AnyNode } from "acorn";
import { full } from "acorn-walk";
import type { Rolldown } from "tsdown";
import { innerNames } from "./inner-names.ts";

const LETTERS = [..."etnrisoaculdpfhmgyvbwkxjqzETNRISOACULDPFHMGYVBWKXJQZ"];
/** The engine's own members never have a digit after one letter, or a dollar sign. */
const SHORT = [..."$_0123456789"].flatMap((sign) => LETTERS.map((letter) => letter + sign));
const OF_A_PACKAGE = /^\/\/#region \S*node_modules[^]*?^\/\/#endregion/gm;

/** Where a node names members, and whether the same word also names a variable. */
function keysIn(node: AnyNode): [key: AnyNode, isShorthand?: boolean][] {
  if (node.type === "MemberExpression") return node.computed ? [] : [[node.property]];
  if (node.type === "MethodDefinition" || node.type === "PropertyDefinition")
    return node.computed ? [] : [[node.key]];
  if (node.type !== "ObjectPattern") return [];
  return node.properties.flatMap((each) =>
    each.type === "Property" && !each.computed ? [[each.key, each.shorthand]] : [],
  );
}

/** Fields that are declared with no value, and that the constructor sets at once anyway. */
function needlessFieldsIn(node: AnyNode, code: string): AnyNode[] {
  if (node.type !== "ClassBody") return [];
  const maker = node.body.find((each) => "kind" in each && each.kind === "constructor");
  const statements = maker?.type === "MethodDefinition" ? maker.value.body.body : [];
  const assigned = statements.map(
    ({ start, end }) => /^this\.(\w+) = /.exec(code.slice(start, end))?.[1],
  );
  return node.body.filter(({ start, end }) => assigned.includes(code.slice(start, end - 1)));
}

function renamed(code: string, short: ReadonlyMap<string, string>): string {
  const foreign = Array.from(code.matchAll(OF_A_PACKAGE), ({ index, 0: text }) => ({
    index,
    text,
  }));
  const isOurs = (at: number): boolean =>
    !foreign.some(({ index, text }) => at >= index && at < index + text.length);
  const edits: [key: AnyNode, text: string][] = [];
  full(parse(code, { ecmaVersion: "latest", sourceType: "module" }), (node) => {
    for (const field of needlessFieldsIn(node, code)) edits.push([field, ""]);
    for (const [key, isShorthand] of keysIn(node)) {
      const name = key.type === "Identifier" ? key.name : "";
      const other = short.get(name);
      if (other && isOurs(key.start)) edits.push([key, isShorthand ? `${other}: ${name}` : other]);
    }
  });
  let [result, from] = ["", 0];
  for (const [{ start, end }, text] of edits.sort(
    ([a], [b]) => a.start - b.start || b.end - a.end,
  )) {
    if (start < from) continue;
    result += code.slice(from, start) + text;
    from = end;
  }
  return result + code.slice(from);
}

/**
 * Shortens the names of the engine's inner members, which no application's minifier dares to.
 * Every word in the files of `alsoOpen` keeps its spelling.
 */
export function shortMembers(alsoOpen: readonly string[] = []): Rolldown.Plugin {
  const short = new Map<string, string>();
  return {
    name: "short-members",
    renderStart() {
      const byUse = [...innerNames(alsoOpen)].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
      for (const [at, other] of SHORT.slice(0, byUse.length).entries())
        short.set(byUse[at]![0], other);
    },
    renderChunk: (code) => renamed(code, short),
  };
}
