import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const APP = join(import.meta.dirname, "../../../../app");

/** Every route or page under app/, with its address as the folders spell it. */
export function appFiles(kind: "route" | "page") {
  return readdirSync(APP, { recursive: true, encoding: "utf8" })
    .filter((file) => new RegExp(`^${kind}\\.[jt]sx?$`).test(basename(file)))
    .sort()
    .map((file) => {
      const folders = dirname(file)
        .split(/[\\/]/)
        .filter((name) => !/^(\.|\(.*\))$/.test(name));
      return { file: join(APP, file), path: `/${folders.join("/")}` };
    });
}

/** Every page, with the role that it passes to guardPage and whether it passes its app too. */
export function guardedPages() {
  return appFiles("page").map(({ file, path }) => {
    const [, role, next] = /await guardPage\(\s*"(\w+)"(.)/.exec(readFileSync(file, "utf8")) ?? [];
    return { path, role, checksApp: next === "," };
  });
}
