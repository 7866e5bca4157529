import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";
import { defineConfig, globalIgnores } from "eslint/config";
import { floors } from "./scripts/floors.js";

const tests = ["**/*.test.ts", "**/testing/**"];

function ban(files, patterns, ignores = []) {
  return {
    files,
    ignores: [...tests, ...ignores],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

const react = { regex: "^react(-dom)?(/|$)", message: "Only app/ and components/ use React." };
const nextJs = { regex: "^next(/|$)", message: "This code has no framework." };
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
      "@typescript-eslint/no-empty-object-type": [
        "error",
        { allowInterfaces: "with-single-extends" },
      ],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { ignoreRestSiblings: true, argsIgnorePattern: "^_" },
      ],
    },
  },
  {
    files: ["{app,cli,components,lib,engine/src}/**/*.{ts,tsx}"],
    ignores: tests,
    plugins: { floe: { rules: { floors } } },
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error", "floe/floors": "error" },
  },
  ban(["lib/**", "cli/**"], [react]),
  ban(["engine/src/**"], [aliases, react, nextJs]),
  ban(["engine/src/**"], [aliases, react, nextJs, node], ["engine/src/{client,script}/**"]),
  ban(["lib/domain/**"], [react, nextJs, node]),
  ban(["components/**"], [node]),
]);
