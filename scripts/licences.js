import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root } from "./project.js";

const SOURCES = ["app", "cli", "components", "engine/src", "lib"];
const IMPORT = /(?:\bfrom|\bimport)\s*\(?"((?:@[\w.-]+\/)?\w[\w.-]*)[^"]*"/g;
/** Copied into the package as files, so no source imports them. */
const COPIED = ["swagger-ui-dist"];

function importedPackages() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((file) => join(root, folder, file)),
  ).filter(
    (file) =>
      /\.(tsx?|css)$/.test(file) && !/\.test\.|[\\/]testing[\\/]/.test(file.slice(root.length)),
  );
  return files.flatMap((file) =>
    Array.from(readFileSync(file, "utf8").matchAll(IMPORT), ([, name]) => name),
  );
}

/** The folder that Node would load a package from. */
function locate(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(from) === from ? undefined : locate(name, dirname(from));
}

function noticeOf(folder, { name, version, license = "see the package" }) {
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), "utf8").trim());
  return [`${name} ${version} (${license.type ?? license})`, ...texts].join("\n\n");
}

/** Writes the licence of every package that the build may have bundled, and of all that those use. */
export function writeLicences(file) {
  const folders = new Set([...importedPackages(), ...COPIED].map((name) => locate(name, root)));
  const notices = new Set();
  for (const folder of folders) {
    if (!folder) continue;
    const about = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    notices.add(noticeOf(folder, about));
    for (const name of Object.keys(about.dependencies ?? {})) folders.add(locate(name, folder));
  }
  const heading = "Floe's build includes parts of these packages, under these licences.";
  writeFileSync(file, `${[heading, ...[...notices].sort()].join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
