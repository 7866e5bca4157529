import type { RuleBook } from "@engine/tree/model";
import type { EngineOptions } from "@engine/tree/options";
import type { Problem } from "@engine/tree/problem";
import { imageOf } from "./image/image";
import { pathsIn, quoted } from "./image/literals";
import { Realm, type Blueprint } from "./image/realm";
import type * as Inside from "./inside";

/** The application's module, which the built one imports. */
export interface Application {
  /** As the built module must spell it. */
  specifier: string;
  exports: object;
  /** The leaves and functions that were found among the exports. */
  options: EngineOptions;
}

export interface BuiltModule {
  /** Undefined if something cannot be built, which is then among the problems. */
  source: string | undefined;
  /** As `load` lists them. */
  problems: Problem[];
  hasJavaScript: boolean;
}

const HEADING =
  '// Rules compiled by "floe build". Change the rules and build again, not this file.';
/** As deep as `default.default.expressions.functions.name`. */
const DEPTH_OF_EXPORTS = 5;

/**
 * Loads the rules into a copy of the engine, has it compile all that it would compile while
 * running, and writes what then lies in memory as a module. So there is no second compiler.
 */
export function buildModule(
  engine: Blueprint,
  { book, version }: { book: RuleBook; version?: number },
  app?: Application,
): BuiltModule {
  const realm = new Realm(engine);
  const compiled = realm.exports<typeof Inside>().compileBook(book, app?.options ?? {}, version);
  const { problems, hasJavaScript } = compiled;
  const given = app ? pathsIn(app.exports, "$app", DEPTH_OF_EXPORTS) : new Map<unknown, string>();
  const image = imageOf(realm, compiled.start, { ...compiled.plan, given });
  if ("refusals" in image) {
    const refused = image.refusals.flatMap(({ reason, place }) => {
      const message = `It cannot be built ahead of time. ${reason}.`;
      const problem: Problem = { code: "not_buildable", severity: "error", message };
      return place ? compiled.problemsAt(place, problem) : problem;
    });
    return { source: undefined, problems: [...problems, ...refused], hasJavaScript };
  }
  const lines = [
    HEADING,
    "/* eslint-disable */",
    ...(app ? [`import * as $app from ${quoted(app.specifier)};`] : []),
    image.statements,
    `const { run: $run, runSync: $runSync, ready: $ready } = (${image.root})();`,
    "export { $run as run, $runSync as runSync, $ready as ready };",
  ];
  return { source: `${lines.join("\n")}\n`, problems, hasJavaScript };
}
