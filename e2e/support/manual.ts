import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const PROJECT = join(import.meta.dirname, "../..");

const FENCED = /^( *)```(\w*)\n([\s\S]*?)^ *```$/gm;

/** Every Markdown page, by its path in the project. */
export function pages(): string[] {
  const examples = readdirSync(join(PROJECT, "examples")).map((name) => `examples/${name}`);
  return [".", "docs", "engine", ...examples].flatMap((folder) =>
    readdirSync(join(PROJECT, folder))
      .filter((name) => name.endsWith(".md"))
      .map((name) => join(folder, name)),
  );
}

const textOf = (page: string) => readFileSync(join(PROJECT, page), "utf8");
const proseOf = (page: string) => textOf(page).replace(FENCED, "");

export function samplesOf(page: string, ...languages: string[]): string[] {
  return Array.from(textOf(page).matchAll(FENCED))
    .filter(([, , language]) => languages.includes(language))
    .map(([, indent, , code]) => code.replace(new RegExp(`^${indent}`, "gm"), ""));
}

/** The targets of a page's links and pictures, less those on other sites. */
export function linksOf(page: string): string[] {
  const prose = proseOf(page).replace(/(`+)[^\n]*?\1/g, "");
  return Array.from(prose.matchAll(/\]\(([^)\s]+)|\b(?:src|srcset|href)="([^"]+)"/g))
    .map(([, markdown, html]) => markdown ?? html)
    .filter((target) => !/^\w+:/.test(target));
}

/** As GitHub makes them from headings. */
export function anchorsOf(page: string): string[] {
  return Array.from(proseOf(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}
