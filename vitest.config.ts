import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const never = ["**/node_modules/**", ".next/**"];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@\//, replacement: at("./") },
      { find: /^@engine\//, replacement: at("./engine/src/") },
      { find: /^floe-engine$/, replacement: at("./engine/src/index.ts") },
      { find: /^floe-engine\/(\w+)$/, replacement: at("./engine/src/$1/index.ts") },
    ],
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["**/*.test.ts"],
          exclude: [...never, "**/*.{cases,slow}.test.ts"],
        },
      },
      // The public cases, read in place from beside the checkout.
      { extends: true, test: { name: "cases", include: ["**/*.cases.test.ts"], exclude: never } },
      // Real PostgreSQL, Redis, kill -9 and soaks.
      {
        extends: true,
        test: {
          name: "slow",
          include: ["**/*.slow.test.ts"],
          exclude: never,
          testTimeout: 300_000,
        },
      },
    ],
  },
});
