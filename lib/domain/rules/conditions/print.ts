import { POSTFIX, PRECEDENCE, TERNARY, UNARY } from "@engine/expression/syntax/precedence";
import { escapeText, quotePath, quoteText } from "@engine/expression/syntax/quote";
import type {
  Binary,
  Block,
  Lambda,
  NumberLiteral,
  SyntaxNode,
  Template,
} from "@engine/expression/syntax/tree";
import { isExpression } from "@engine/expression/syntax/walk";

const SUFFIX = { long: "", double: "", bigint: "N", decimal: "M" };

function tightness(node: SyntaxNode): number {
  if (node.type === "binary") return PRECEDENCE[node.operator];
  if (node.type === "unary") return UNARY;
  if (node.type === "ternary") return TERNARY;
  return node.type === "assign" ? 0 : POSTFIX;
}

function operand(node: SyntaxNode, atLeast: number): string {
  return tightness(node) < atLeast ? `(${print(node)})` : print(node);
}

function binary({ operator, left, right }: Binary): string {
  const own = PRECEDENCE[operator];
  const [leftNeeds, rightNeeds] = operator === "**" ? [POSTFIX, UNARY] : [own, own + 1];
  return `${operand(left, leftNeeds)} ${operator} ${operand(right, rightNeeds)}`;
}

function number({ kind, text }: NumberLiteral): string {
  return kind === "double" && /^\d+$/.test(text) ? `${text}.0` : text + SUFFIX[kind];
}

function template({ parts }: Template): string {
  const printed = parts.map((part) => {
    if (typeof part === "string") return escapeText(part);
    const inner = part.type === "malformed" ? part.text : `#{${print(part)}}`;
    return inner.replace(/[\\']/g, "\\$&");
  });
  return `'${printed.join("")}'`;
}

/** Statements, each closed so that the next cannot be read as its continuation. */
function statements({ body, yields }: Block): string {
  const lines = body.map((statement, at) => {
    const isLast = at === body.length - 1;
    const needsEnd = /^(let|return|throw|break|continue)$/.test(statement.type);
    const isClosed = needsEnd || (isLast ? !yields : isExpression(statement));
    return print(statement) + (isClosed ? ";" : "");
  });
  return lines.join("\n");
}

function braces(block: Block): string {
  return block.body.length ? `{\n${statements(block)}\n}` : "{}";
}

function parameters({ params, variadic }: Lambda): string {
  const last = params.length - 1;
  const names = params.map((name, at) => (variadic && at === last ? "&" : "") + quotePath([name]));
  return `(${names.join(", ")})`;
}

function print(node: SyntaxNode): string {
  switch (node.type) {
    case "literal":
      return typeof node.value === "string" ? quoteText(node.value) : String(node.value ?? "nil");
    case "number":
      return number(node);
    case "template":
      return template(node);
    case "malformed":
      return node.text;
    case "pattern":
      return `/${node.source}/`;
    case "path":
      return quotePath(node.keys);
    case "index":
      return `${operand(node.target, POSTFIX)}[${print(node.index)}]`;
    case "member":
      return `${print(node.target)}.${node.name}`;
    case "call":
      return `${operand(node.callee, POSTFIX)}(${node.args.map(print).join(", ")})`;
    case "spread":
      return `*${operand(node.operand, POSTFIX)}`;
    case "operator":
      return node.operator;
    case "unary":
      return node.operator + operand(node.operand, UNARY + 1);
    case "binary":
      return binary(node);
    case "ternary":
      return `${operand(node.test, TERNARY + 1)} ? ${operand(node.then, TERNARY)} : ${operand(node.otherwise, TERNARY)}`;
    case "assign":
      return `${print(node.target)} = ${print(node.value)}`;
    case "lambda":
      return `lambda${parameters(node)} -> ${statements(node.body)} end`;
    case "block":
      return node.isValue ? statements(node) : braces(node);
    case "let":
      return `let ${quotePath([node.name])} = ${print(node.value)}`;
    case "fn":
      return `fn ${quotePath([node.name])}${parameters(node.value)} ${braces(node.value.body)}`;
    case "if": {
      const branches = node.branches.map(({ test, body }) => `${print(test)} ${braces(body)}`);
      const otherwise = node.otherwise ? ` else ${braces(node.otherwise)}` : "";
      return `if ${branches.join(" elsif ")}${otherwise}`;
    }
    case "for": {
      const names = node.names.map((name) => quotePath([name])).join(", ");
      return `for ${names} in ${print(node.sequence)} ${braces(node.body)}`;
    }
    case "while":
      return `while ${print(node.test)} ${braces(node.body)}`;
    case "try": {
      const handlers = node.handlers.map(({ classes, name, body }) => {
        const caught = `${classes.join(" | ")} ${quotePath([name])}`.trimStart();
        return ` catch(${caught}) ${braces(body)}`;
      });
      const last = node.finally ? ` finally ${braces(node.finally)}` : "";
      return `try ${braces(node.body)}${handlers.join("")}${last}`;
    }
    case "constant":
    case "facts":
    case "apply":
      throw new TypeError("A tree of another spelling has no AviatorScript text.");
    default:
      return node.value ? `${node.type} ${print(node.value)}` : node.type;
  }
}

/** Source that parses back to the same tree. Positions are ignored, and comments are not kept. */
function printSource(node: SyntaxNode): string {
  return node.type === "block" ? statements(node) : print(node);
}

export { printSource as print };
