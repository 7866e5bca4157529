import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colour = (name: string): string => `var(--color-${name})`;
const tint = `color-mix(in srgb, ${colour("accent")} 22%, transparent)`;

const underline = (tone: string): Record<string, string> => ({
  backgroundImage: "none",
  textDecoration: `underline wavy ${colour(tone)}`,
  textUnderlineOffset: "3px",
});

const look = EditorView.theme({
  "&": { flex: "1", minHeight: "0", color: colour("ink"), fontSize: "12px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { flex: "1", fontFamily: "var(--font-mono)", lineHeight: "20px" },
  ".cm-content": { minHeight: "var(--code-height)", padding: "5px 0", caretColor: colour("ink") },
  ".cm-line": { padding: "0 10px" },
  ".cm-placeholder": { color: colour("muted") },
  ".cm-gutters": { background: colour("subtle"), color: colour("muted"), border: "none" },
  "&.cm-focused .cm-matchingBracket, .cm-searchMatch": { background: tint },
  ".cm-lintRange-error": underline("danger"),
  ".cm-lintRange-warning": underline("warning"),
  ".cm-panels": { background: colour("subtle"), color: colour("ink") },
  ".cm-textfield, .cm-button": { background: colour("surface"), color: colour("ink") },
  ".cm-tooltip": {
    background: colour("raised"),
    color: colour("ink"),
    border: `1px solid ${colour("line")}`,
    borderRadius: "8px",
    boxShadow: "var(--shadow-float)",
    fontFamily: "var(--font-sans)",
    maxWidth: "380px",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    padding: "4px",
    maxWidth: "378px",
    maxHeight: "16em",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "4px 8px", borderRadius: "4px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    background: colour("hover"),
    color: colour("ink"),
  },
  ".cm-completionDetail": { color: colour("muted"), fontStyle: "normal", marginLeft: "12px" },
  ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "700" },
});

const highlights = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null, tags.meta], color: colour("danger") },
  { tag: [tags.string, tags.regexp], color: colour("success") },
  { tag: tags.number, color: colour("warning") },
  {
    tag: [tags.function(tags.variableName), tags.typeName, tags.propertyName],
    color: colour("accent-ink"),
  },
  { tag: tags.comment, color: colour("muted"), fontStyle: "italic" },
]);

/** Made of the design's colours, which follow light and dark by themselves. */
export const theme = [look, syntaxHighlighting(highlights)];
