import { packageSource } from "@/lib/platform/unbundled";
import type { JsonObject } from "@engine/json";
import { parseScript } from "@engine/script/parse-script";
import { messageOf } from "@engine/tree/fault";
import { tokenizer, type AnyNode, type ImportDeclaration, type Program } from "acorn";
import { full } from "acorn-walk";
import { refusal, type NodeOf } from "./model";

type FunctionNode = NodeOf<"functionNode">;
type Library = Parameters<typeof packageSource>[0];

/** Each with the names by which a function of the older kind is offered it. */
const LIBRARIES: Record<Library, RegExp> = { dayjs: /\b(dayjs|moment)\b/, "big.js": /\bBig\b/ };
const REMEDIES: Record<string, string> = {
  http: "A rule cannot call the outside: fetch that first, and send it as a fact.",
  zen: "Use a decision node or an expression node in its place.",
  zod: "Put a schema on the request in its place.",
};

const isLibrary = (name: string): name is Library => Object.hasOwn(LIBRARIES, name);

/** The sandbox reads it at each run. Its first comment, which names its licence, stays. */
function withoutComments(source: string): string {
  let [kept, end] = ["", 0];
  for (const token of tokenizer(source, { ecmaVersion: 2020 })) {
    const gap = source.slice(end, token.start);
    kept +=
      (end === 0 ? gap : gap.includes("\n") ? "\n" : gap && " ") +
      source.slice(token.start, token.end);
    end = token.end;
  }
  return kept;
}

function isUsed(program: Program, { specifiers }: ImportDeclaration): boolean {
  let found = false;
  full(program, (node) => {
    found ||=
      node.type === "Identifier" && specifiers.some(({ local }) => local.name === node.name);
  });
  return found;
}

function requiring({ specifiers, source }: ImportDeclaration): string {
  const library = `require(${JSON.stringify(source.value)})`;
  return specifiers
    .map((it) => {
      const imported =
        it.type === "ImportSpecifier" && "name" in it.imported ? it.imported.name : "default";
      const value = imported === "default" ? library : `${library}.${imported}`;
      return `const ${it.local.name} = ${it.type === "ImportNamespaceSpecifier" ? `{ default: ${library} }` : value};`;
    })
    .join(" ");
}

/** Writes a module as a script, line for line. */
function asScript(node: FunctionNode, source: string, used: Set<Library>): string {
  const program = parsedAs("module", node, source);
  const replace = (statement: AnyNode): [end: number, text: string] => {
    if (statement.type === "ExportNamedDeclaration" && statement.declaration) {
      return [statement.declaration.start, ""];
    }
    if (statement.type === "ExportNamedDeclaration" && !statement.source) {
      const handler = statement.specifiers.find(
        ({ exported }) => "name" in exported && exported.name === "handler",
      );
      const local = handler && "name" in handler.local ? handler.local.name : "handler";
      return [statement.end, local === "handler" ? "" : `const handler = ${local};`];
    }
    if (statement.type !== "ImportDeclaration") return [statement.start, ""];
    const name = String(statement.source.value);
    if (!isUsed(program, statement)) return [statement.end, ""];
    if (!isLibrary(name)) {
      const remedy = Object.hasOwn(REMEDIES, name)
        ? REMEDIES[name]
        : "Write what it needs into the function.";
      throw refusal(
        node,
        `line ${statement.loc?.start.line} imports ${name}, which Floe does not have. ${remedy}`,
      );
    }
    used.add(name);
    return [statement.end, requiring(statement)];
  };
  return program.body.reduceRight((script, statement) => {
    const [end, text] = replace(statement);
    const breaks = script.slice(statement.start, end).replace(/[^\n]/g, "");
    return script.slice(0, statement.start) + text + breaks + script.slice(end);
  }, source);
}

function parsedAs(kind: "module" | "script", node: FunctionNode, source: string): Program {
  try {
    return parseScript(source, kind);
  } catch (error) {
    throw refusal(node, messageOf(error));
  }
}

/** A function's libraries are stored with it, so that every engine can run it. */
export function functionFields(node: FunctionNode): JsonObject {
  const { content } = node;
  const isModule = typeof content !== "string";
  const names = Object.keys(LIBRARIES).filter(isLibrary);
  const used = new Set(isModule ? [] : names.filter((name) => LIBRARIES[name].test(content)));
  const source = isModule ? asScript(node, content.source, used) : content;
  parsedAs("script", node, source);
  const libraries = Object.fromEntries(
    [...used].map((name) => [name, withoutComments(packageSource(name))]),
  );
  return {
    language: "gorules",
    source,
    ...(isModule && { isModule }),
    ...(used.size > 0 && { libraries }),
  };
}
