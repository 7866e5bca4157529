import { typesOf } from "@/lib/domain/rules/facts/rule-types";
import { buildModule, type Application } from "@/lib/rules/build/build-module";
import { Blueprint } from "@/lib/rules/build/image/realm";
import type { Problem } from "@engine/tree/problem";
import { counted } from "@engine/words";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { loadModule } from "../folder/leaves-module";
import { readRules, type LocalRules } from "../folder/read-rules";

export interface BuildOptions {
  out: string;
  leaves?: string;
}

/** tsdown.config.ts puts it beside the command. */
const ENGINE = new URL("./engine-to-build-with.mjs", import.meta.url);

const JAVASCRIPT_NOTE =
  "Its JavaScript leaves load QuickJS, so keep floe-engine installed. They need WebAssembly, " +
  "which Cloudflare Workers and Vercel's edge do not compile while running.";

const EXPORTS = `/** Resolves to the runs, by rule id. Rejects with a \`RuleError\` if an error escapes a rule. */
export declare const run: Engine<Rules>["run"];
/** The same without waiting. It fails if it meets an async leaf. */
export declare const runSync: Engine<Rules>["runSync"];
/** Settles when \`runSync\` can run JavaScript leaves. \`run\` waits by itself. */
export declare const ready: Engine<Rules>["ready"];
`;

/** Writes nothing unless every rule can be built. */
export async function buildRules(path: string, { out, leaves }: BuildOptions): Promise<void> {
  if (leaves && resolve(leaves) === resolve(out))
    throw new Error("--out would overwrite the module of --leaves. Name another file.");
  const rules = await readRules(path);
  const app = leaves === undefined ? undefined : await applicationOf(leaves, out);
  const engine = new Blueprint(await readFile(ENGINE, "utf8"));
  const { source, problems, hasJavaScript } = buildModule(engine, rules, app);
  for (const problem of problems) console.error(lineOf(problem, rules));
  const errors = problems.filter(({ severity }) => severity === "error");
  if (source === undefined || errors.length > 0)
    throw new Error(`Nothing was written, because of ${counted(errors.length, "error")}.`);

  const types = out.replace(/\.(m?)js$/, ".d.$1ts");
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, source);
  await writeFile(types, typesFor(rules));
  console.log(`Wrote ${out} and ${types}.`);
  if (hasJavaScript) console.log(JAVASCRIPT_NOTE);
}

async function applicationOf(file: string, out: string): Promise<Application> {
  const { own, exported } = await loadModule(file);
  const path = relative(dirname(resolve(out)), resolve(file)).replaceAll(sep, "/");
  // A specifier is read as a URL.
  const escaped = path.replace(/[%#?]/g, encodeURIComponent);
  return {
    specifier: path.startsWith("../") ? escaped : `./${escaped}`,
    exports: exported,
    options: own,
  };
}

function typesFor(rules: LocalRules): string {
  const heading = '// Written by "floe build". Change the rules and build again, not this file.';
  return [heading, 'import type { Engine } from "floe-engine";\n', typesOf(rules), EXPORTS].join(
    "\n",
  );
}

function lineOf(problem: Problem, { book, placeOf }: LocalRules): string {
  const rule = book.rules.find(({ id }) => id === problem.rule);
  const node = book.nodes.find(({ id }) => id === problem.node);
  const named = (what: string, { id, name }: { id: number; name?: string }): string =>
    name ? `${what} ${id} (${name})` : `${what} ${id}`;
  const place = [placeOf(problem), rule && named("rule", rule), node && named("node", node)];
  const remedy = problem.code === "unknown_leaf" ? " Here, name its module with --leaves." : "";
  return `${place.filter(Boolean).join(", ")}: ${problem.severity}: ${problem.message}${remedy}`;
}
