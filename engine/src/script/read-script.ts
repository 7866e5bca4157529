import type { AnyNode, Identifier, MemberExpression } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { LeafProblem } from "../leaves/setup-error";
import type { Path } from "../roam/path";
import { parseScript } from "./parse-script";
import { THROWN_AT } from "./prelude";
import { ruleCallsOf } from "./rule-calls";

/** What a script's source tells without being run. */
export interface ScriptReading {
  /** What to run. It has the source's lines, and no fact's value is ever part of it. */
  code: string;
  /** True if the code is wrapped in a function, which can be compiled once for many runs. */
  isFunction: boolean;
  /** The `$names` that it uses; `$` alone stands for all the facts. */
  names: string[];
  reads: Path[];
  /** The rules that it calls by an id that is written out. */
  calls: number[];
  warnings: LeafProblem[];
}

interface Use {
  name: Identifier;
  /** The members that follow the name, innermost first. */
  members: MemberExpression[];
  role: "read" | "called" | "constructed" | "assigned" | "declared";
}

/** Names through which a script could see its own variables as globals. */
const REFLECTIVE = /\b(?:this|globalThis|eval|Function|constructor|arguments)\b|^#!|-->/;
const OUR_GLOBALS = /^(?:\$|__|(?:output|console|Logger|Rules|InternalError)$)/;

type Insertion = readonly [at: number, text: string];

/** @example readScript("output = $order.total * 2").reads; // [["order", "total"]] */
export function readScript(source: string): ScriptReading {
  const [uses, insertions]: [Use[], Insertion[]] = [[], []];
  const program = parseScript(source);
  let isFunction = !REFLECTIVE.test(source);
  fullAncestor(program, (node, _, ancestors) => {
    if (node.type === "Identifier" && declaresGlobal(node, ancestors)) isFunction = false;
    if (node.type === "Identifier" && node.name.startsWith("$")) uses.push(useOf(node, ancestors));
    if (node.type === "ThrowStatement") {
      insertions.push([node.argument.start, ` ${THROWN_AT} = ${node.loc?.start.line}, `]);
    }
  });
  const own = new Set(uses.flatMap(({ name, role }) => (role === "declared" ? name.name : [])));
  const ofFacts = uses.filter(({ name }) => !own.has(name.name));
  const reads = ofFacts.map(pathOf).filter((path) => path.length > 0);
  const code = inserted(source, [...insertions, ...uses.flatMap(optionalMarks)]);
  return {
    code: isFunction ? `()=>{${code}\n}` : code,
    isFunction,
    names: [...new Set(uses.map(({ name }) => name.name))],
    reads: [...new Map(reads.map((path) => [path.join("."), path])).values()],
    calls: [...new Set(ruleCallsOf(program).flatMap((call) => call?.rule ?? []))],
    warnings: ofFacts.filter(({ role }) => role === "assigned").map(assignmentWarning),
  };
}

function declaresGlobal({ name }: Identifier, ancestors: readonly AnyNode[]): boolean {
  const isGlobal = OUR_GLOBALS.test(name) || name in globalThis;
  return isGlobal && roleOf(ancestors, ancestors.length - 1) === "declared";
}

function useOf(name: Identifier, ancestors: readonly AnyNode[]): Use {
  const members: MemberExpression[] = [];
  let top = ancestors.length - 1;
  for (let above = ancestors[top - 1]; above?.type === "MemberExpression";) {
    if (above.object !== ancestors[top]) break;
    members.push(above);
    above = ancestors[--top - 1];
  }
  return { name, members, role: roleOf(ancestors, top) };
}

function roleOf(ancestors: readonly AnyNode[], index: number): Use["role"] {
  const [node, parent] = [ancestors[index], ancestors[index - 1]];
  switch (parent?.type) {
    case "CallExpression":
      return parent.callee === node ? "called" : "read";
    case "NewExpression":
      return parent.callee === node ? "constructed" : "read";
    case "TaggedTemplateExpression":
      return "constructed";
    case "UpdateExpression":
      return "assigned";
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === node ? "assigned" : "read";
    case "AssignmentPattern":
      return parent.left === node ? roleOf(ancestors, index - 1) : "read";
    case "ObjectPattern":
    case "ArrayPattern":
    case "RestElement":
    case "ParenthesizedExpression":
      return roleOf(ancestors, index - 1);
    case "VariableDeclarator":
      return parent.id === node ? "declared" : "read";
    case "ArrowFunctionExpression":
      return parent.body === node ? "read" : "declared";
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ClassDeclaration":
    case "CatchClause":
      return "declared";
    default:
      return "read";
  }
}

/** Turns `$a.b[0]` into `$a?.b?.[0]`, so that a missing fact reads as undefined at any depth. */
function optionalMarks({ members, role }: Use): Insertion[] {
  if (role !== "read" && role !== "called") return [];
  return members.flatMap(({ optional, object }) => (optional ? [] : [[object.end, "?."] as const]));
}

function inserted(source: string, insertions: Insertion[]): string {
  let [code, from] = ["", 0];
  for (const [at, text] of insertions.sort(([a], [b]) => a - b)) {
    code += source.slice(from, at) + text;
    from = at;
    if (text !== "?.") continue;
    // The mark stands for the member's own dot, which may come after spaces and comments.
    const gap = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*(\.?)/y;
    gap.lastIndex = at;
    const [skipped = "", dot = ""] = gap.exec(source) ?? [];
    code += skipped.slice(0, skipped.length - dot.length);
    from += skipped.length;
  }
  return code + source.slice(from);
}

function pathOf({ name, members, role }: Use): Path {
  const keys = name.name === "$" ? [] : [name.name.slice(1)];
  for (const member of role === "called" ? members.slice(0, -1) : members) {
    const key = keyOf(member);
    if (key === undefined || key === "length") break;
    keys.push(key);
  }
  return keys;
}

function keyOf({ computed, property }: MemberExpression): string | undefined {
  if (computed) return property.type === "Literal" ? String(property.value) : undefined;
  return property.type === "Identifier" ? property.name : undefined;
}

function assignmentWarning({ name }: Use): LeafProblem {
  const { line = 1, column = 0 } = name.loc?.start ?? {};
  const message = `Line ${line} changes only the script's own copy of ${name.name}. To set a fact, put it in output.`;
  return { code: "fact_assigned", field: "source", message, line, column: column + 1 };
}
