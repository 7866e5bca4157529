import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const DIST = join(import.meta.dirname, "../../../../engine/dist");
const ENTRY_POINTS = {
  "floe-engine": "index.d.mts",
  "floe-engine/client": "client.d.mts",
  "floe-engine/drools": "drools.d.mts",
};

function parse(name: string) {
  return ts.createSourceFile(name, readFileSync(join(DIST, name), "utf8"), ts.ScriptTarget.Latest);
}

function exportsOf(file: ts.SourceFile) {
  return file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause: it }) => (it && ts.isNamedExports(it) ? [...it.elements] : []))
    .map(({ name }) => name.text)
    .sort();
}

function declarationsOf(file: ts.SourceFile) {
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  return file.statements
    .filter((it) => !ts.isImportDeclaration(it) && !ts.isExportDeclaration(it))
    .map((it) => printer.printNode(ts.EmitHint.Unspecified, it, file));
}

/** The built engine's exports and declarations, the same however the bundler splits them up. */
export function engineTypes() {
  if (!existsSync(join(DIST, "index.d.mts"))) throw new Error('Run "npm run build" first.');
  const exported = Object.entries(ENTRY_POINTS).map(([name, file]) =>
    [`${name} exports`, ...exportsOf(parse(file))].join("\n  "),
  );
  const files = readdirSync(DIST).filter((name) => name.endsWith(".d.mts"));
  const declared = files.flatMap((name) => declarationsOf(parse(name))).sort();
  return `${[...exported, ...declared].join("\n\n")}\n`;
}
