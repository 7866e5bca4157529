import { dirname, join, relative, sep } from "node:path";

const root = dirname(import.meta.dirname);
const under = (folder, names) => names.split(" ").map((name) => `${folder}/${name}/`);

const SHARED = ["engine/src/", "lib/domain/"];
const RULES =
  "core presence rule-tests versions transfer organise files reviews decisions running clients imports lookups backtest clean-up build";

/** Each stack lists its floors, lowest first. docs/architecture.md says what each holds. */
const SERVER = [
  ...SHARED,
  ...under("lib", "platform access"),
  ...under("lib/rules", RULES),
  ...under("lib", "workflows compat server"),
];
const BROWSER = [...SHARED, ...under("components", "ui api workbench shell rules workflow admin")];

/** The floors whose values a file may import, its own last. Undefined if it is on no floor. */
function floorsOf(file) {
  if (file.startsWith("app/")) return [...SERVER, ...BROWSER, "app/"];
  if (file.startsWith("cli/")) return [...SERVER, "app/direct-routes", "cli/"];
  const stack = file.startsWith("components/") ? BROWSER : SERVER;
  const at = stack.findIndex((floor) => file.startsWith(floor));
  return at < 0 ? undefined : stack.slice(0, at + 1);
}

function targetOf(file, specifier) {
  if (specifier.startsWith("@engine/")) return `engine/src/${specifier.slice("@engine/".length)}`;
  if (specifier.startsWith("@/")) return specifier.slice(2);
  return specifier.startsWith(".")
    ? join(dirname(file), specifier).replaceAll(sep, "/")
    : undefined;
}

/** An ESLint rule: a file imports values only from its own floor or a lower one. */
export const floors = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const file = relative(root, context.filename).replaceAll(sep, "/");
    const allowed = floorsOf(file);
    if (!allowed) {
      const message = "This file is on no floor. Move it, or add its folder to scripts/floors.js.";
      return { Program: (node) => context.report({ node, message }) };
    }
    // What browser and server share must not even name the types above it.
    const isShared = SHARED.includes(allowed.at(-1));
    function check(node) {
      const target = node.source && targetOf(file, String(node.source.value));
      const isType = node.importKind === "type" || node.exportKind === "type";
      if (!target || target === "package.json" || (isType && !isShared)) return;
      if (allowed.some((floor) => target.startsWith(floor))) return;
      const message = `${allowed.at(-1)} cannot import ${target}, which is on a higher floor. Move the code down, or have lib/server/assemble.ts hand it down.`;
      context.report({ node, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
