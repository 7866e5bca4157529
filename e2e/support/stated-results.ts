import ts from "typescript";

/** A comment states a result when it begins as a value does. Any other is prose. */
const STATED = /^\s*\/\/ ((?:[-\d"[{]|true\b|false\b|null\b).*)/;

function printedBy(expression: ts.Expression): ts.Expression {
  const prints =
    ts.isCallExpression(expression) && expression.expression.getText() === "console.log";
  return prints && expression.arguments.length === 1 ? expression.arguments[0] : expression;
}

/** Turns a sample into JavaScript in which `total(); // 5` throws unless it gives 5. */
export function withResultsChecked(sample: string): string {
  const file = ts.createSourceFile("sample.ts", sample, ts.ScriptTarget.Latest, true);
  const statements = file.statements.map((statement) => {
    const stated = STATED.exec(sample.slice(statement.end))?.[1];
    if (!stated) return statement.getText();
    if (!ts.isExpressionStatement(statement)) throw new Error(`${stated} follows no expression.`);
    return `assertStated(${printedBy(statement.expression).getText()}, ${stated});`;
  });
  const source = ['import { deepStrictEqual as assertStated } from "node:assert";', ...statements];
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 };
  return ts.transpileModule(source.join("\n"), { compilerOptions }).outputText;
}

/** Matches output that holds the stated text, whatever its spacing. `…` stands for anything. */
export function statedOutput(text: string): RegExp {
  const parts = Array.from(text.replace(/\s/g, ""), (sign) =>
    sign === "…" ? "[^]*" : sign.replace(/\W/, "\\$&"),
  );
  return new RegExp(parts.join("\\s*"));
}
