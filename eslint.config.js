import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";
import { defineConfig, globalIgnores } from "eslint/config";

const tests = ["**/*.test.ts", "**/testing/**"];

/** Imports run one way: app → components → engine, and app, cli → lib → engine. */
function layer(files, patterns, ignores = []) {
  return {
    files,
    ignores: [...tests, ...ignores],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

const folders = (...names) => ({
  regex: `^(@/|(\\.\\./)+)(${names.join("|")})/`,
  message: "Imports run one way: app → components → engine, and app, cli → lib → engine.",
});
const react = { regex: "^react(-dom)?(/|$)", message: "Only app/ and components/ use React." };
const nextJs = { regex: "^next(/|$)", message: "The engine has no framework." };
const aliases = { regex: "^(@/|@engine/)", message: "The engine imports itself by relative path." };
const node = { regex: "^node:", message: "This code also runs in a browser." };

export default defineConfig([
  globalIgnores([".next", "**/dist", "data", "test-results", "playwright-report", "next-env.d.ts"]),
  // React's rules are slow, and only this code has components.
  { files: ["app/**/*.tsx", "components/**"], extends: [next] },
  typescript,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { ignoreRestSiblings: true, argsIgnorePattern: "^_" },
      ],
    },
  },
  {
    files: ["{app,cli,components,lib,engine/src}/**/*.{ts,tsx}"],
    ignores: tests,
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  layer(["engine/src/**"], [aliases, react, nextJs]),
  layer(["engine/src/**"], [aliases, react, nextJs, node], ["engine/src/{client,script}/**"]),
  layer(["lib/**"], [folders("app", "components", "cli"), react]),
  layer(["cli/**"], [folders("app", "components"), react]),
  // A component may name the type of an answer, which leaves no trace in the bundle.
  layer(
    ["components/**"],
    [folders("app", "cli"), { ...folders("lib"), allowTypeImports: true }, node],
  ),
]);
