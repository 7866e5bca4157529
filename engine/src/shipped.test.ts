import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import configs from "../tsdown.config";

it("holds no file that the package does not ship", () => {
  const here = import.meta.dirname;
  // The browser's build brings these in by itself.
  const added = ["meanwhile", "without-optimiser", "zod/index"].map(
    (name) => `src/browser/${name}.ts`,
  );
  const entries = [...configs.flatMap(({ entry }) => Object.values(entry)), ...added];
  const reached = new Set(entries.map((entry) => join(here, "..", entry)));
  for (const file of reached) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      const target = join(dirname(file), `${fileName}.ts`);
      if (fileName.startsWith(".") && existsSync(target)) reached.add(target);
    }
  }
  const sources = readdirSync(here, { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".ts") && !/\.test\.ts$|(^|[\\/])testing[\\/]/.test(file),
  );
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.filter((file) => !reached.has(join(here, file)))).toEqual([]);
});
