// A file of which only some functions are fetched later is made into two. Each half keeps the
// file's other functions, for the bundler to drop where they are unused, and both share its state.
import { readFileSync } from "node:fs";
import ts from "typescript";

interface Statement {
  text: string;
  /** For a function. */
  name?: string;
  /** The variables or the class that it declares. */
  state: string[];
  isExported: boolean;
}

function statementsOf(path: string): Statement[] {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  return file.statements.map((node) => {
    const declared = ts.isVariableStatement(node) ? node.declarationList.declarations : [];
    const names = ts.isClassDeclaration(node) ? [node.name] : declared.map(({ name }) => name);
    return {
      text: node.getText(),
      name: ts.isFunctionDeclaration(node) ? node.name?.text : undefined,
      state: names.flatMap((name) => name?.getText() ?? []),
      isExported: node.getText().startsWith("export "),
    };
  });
}

/** The file with stand-ins from `standIns` for these functions. */
export function presentHalf(path: string, functions: string[], standIns: string): string {
  const statements = statementsOf(path);
  const gone = functions.find((wanted) => !statements.some(({ name }) => name === wanted));
  if (gone) throw new Error(`${path} has no function ${gone}. Correct build/browser-parts.ts.`);
  const lines = statements.map(({ text, name = "", state, isExported }) => {
    if (functions.includes(name)) return `export { ${name} };`;
    return state.length > 0 && !isExported ? `export ${text}` : text;
  });
  return [`import { ${functions.join()} } from ${JSON.stringify(standIns)};`, ...lines].join("\n");
}

/** The file with only these functions exported, and its state taken from the other half. */
export function laterHalf(path: string, functions: string[]): string {
  const lines = statementsOf(path).map(({ text, name, state }) => {
    if (state.length > 0) return `import { ${state.join()} } from ${JSON.stringify(path)};`;
    return name ? text.replace(/^export /, "") : text;
  });
  return [...lines, `export { ${functions.join()} };`].join("\n");
}
