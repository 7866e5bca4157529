import { notFound } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { Marked, type Tokens } from "marked";
import { readdir, readFile } from "node:fs/promises";
import { extname, join } from "node:path";

// Help shows the files of docs/, which the package ships, so there is one manual and no copy.

export interface ManualPage {
  title: string;
  /** Made from Floe's own files, never from what users typed. */
  html: string;
}

export interface Chapter {
  label: string;
  href: string;
}

/** For those who write rules. The manual's other pages are reached by their links. */
const CHAPTERS = [
  "tutorial",
  "editor",
  "conditions-and-facts",
  "formulas",
  "tables",
  "lookups",
  "back-testing",
  "tests-and-review",
  "versions",
  "approvals",
];

const FILE_TYPES: Record<string, string> = { ".png": "image/png", ".csv": "text/csv" };

const folder = (): string => join(settings().root, "docs");

/** Only a name that the folder lists is ever opened. */
async function read(name: string, within = ""): Promise<Buffer | undefined> {
  const names = await readdir(join(folder(), within));
  return names.includes(name) ? readFile(join(folder(), within, name)) : undefined;
}

/** Where a link of the manual leads in the product. Undefined for a file that is not shipped. */
function addressOf(href: string): string | undefined {
  if (/^(https?:|#)/.test(href)) return href;
  const page = /^([\w-]+)\.md(#.*)?$/.exec(href);
  if (page) return `/help/${page[1]}${page[2] ?? ""}`;
  const file = /^(?:images\/)?([\w-]+\.\w+)$/.exec(href)?.[1];
  return file && `/help-files/${file}`;
}

/** As GitHub names a heading, since the manual's links are written for it. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === "link" || token.type === "image") token.href = addressOf(token.href) ?? "";
  },
  renderer: {
    heading({ depth, text, tokens }: Tokens.Heading): string {
      if (depth === 1) return "";
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`;
    },
    link({ href, tokens }: Tokens.Link): string | false {
      return href ? false : this.parser.parseInline(tokens);
    },
  },
});

export async function readManualPage(name: string): Promise<ManualPage | undefined> {
  const text = (await read(`${name}.md`))?.toString();
  if (text === undefined) return undefined;
  // What scrolls sideways must be within the keyboard's reach.
  const html = markdown
    .parse(text, { async: false })
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return { title: titleOf(text), html };
}

function titleOf(text: string): string {
  return /^# (.*)/.exec(text)?.[1] ?? "Help";
}

export async function listChapters(): Promise<Chapter[]> {
  const files = await Promise.all(CHAPTERS.map((name) => read(`${name}.md`)));
  return files.flatMap((file, at) =>
    file ? [{ label: titleOf(file.toString()), href: `/help/${CHAPTERS[at]}` }] : [],
  );
}

/** A picture of the manual, or a file that it offers. */
export async function manualFile(name: string): Promise<Response> {
  const type = FILE_TYPES[extname(name)];
  const bytes = type && (await read(name, type === "image/png" ? "images" : ""));
  if (!type || !bytes) throw notFound(`The file "${name}"`);
  return new Response(new Uint8Array(bytes), { headers: { "content-type": type } });
}
