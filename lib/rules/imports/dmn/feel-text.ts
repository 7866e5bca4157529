import { NOT_IMPORTED } from "@engine/feel/lower/calls";
import { clipped } from "@engine/words";
import type { Model } from "./model";
import { textIn, type XmlElement } from "./xml";

const TEXTS_AND_COMMENTS = /"(?:[^"\\]|\\[^])*"|\/\/.*|\/\*[^]*?\*\//g;
const SAME_IN_ANY_LANGUAGE = /^([\w.]*|"[^"\\$#]*")$/;

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/\n/g, "\\n")}"`;
}

/** Stands for what cannot be taken. It is a problem, with this reason, until someone replaces it. */
export function notImported(reason: string): string {
  return `${NOT_IMPORTED}(${quoted(reason)})`;
}

/** An element's text, which has to be FEEL or a plain value in any language. */
export function feelIn(model: Model, element: XmlElement | undefined): string {
  const text = textIn(element);
  const language =
    element?.attributes.expressionLanguage || model.root.attributes.expressionLanguage || "feel";
  if (/feel/i.test(language) || SAME_IN_ANY_LANGUAGE.test(text)) return text;
  return notImported(`It is written in ${language}, as ${clipped(text, 2000)}`);
}

export function withoutTexts(source: string): string {
  return source.replace(TEXTS_AND_COMMENTS, '""');
}

/** Rewrites what lies outside texts and comments. */
export function rewritten(source: string, pattern: string, by: string): string {
  const either = new RegExp(`${TEXTS_AND_COMMENTS.source}|(${pattern})`, "gu");
  return source.replace(either, (whole, found?: string) => (found === undefined ? whole : by));
}

/** So that a comment at its end swallows nothing that follows it. */
export function closed(source: string): string {
  const last = source.match(TEXTS_AND_COMMENTS)?.at(-1);
  return last?.startsWith("//") && source.endsWith(last) ? `${source}\n` : source;
}

/** A source as one part of a longer one, in brackets where it could run into its neighbours. */
export function asPart(source: string): string {
  let depth = 0;
  for (const [sign] of withoutTexts(source).matchAll(/[([{]|[)\]}]|[,;|]|\bfunction\b/g)) {
    if (/[([{]/.test(sign)) depth++;
    else if (/[)\]}]/.test(sign)) depth--;
    else if (depth <= 0) return `(${closed(source)})`;
  }
  return closed(source);
}

export function typed(source: string, type: string | undefined): string {
  if (!type || source.endsWith(` :: ${type}`)) return source;
  return `${/ :: [^)}\]]*$/.test(source) ? `(${source})` : asPart(source)} :: ${type}`;
}

/** Indents a source of several lines, but not the lines of a text in it. */
export function indented(source: string): string {
  return rewritten(source, "\\n", "\n  ");
}
