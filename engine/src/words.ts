const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/** Keeps Persian or Hebrew words from turning the rest of an English sentence around. */
export function isolated(text: string): string {
  return RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}

export function quoted(text: string): string {
  return `“${isolated(text)}”`;
}

/** One line of at most `length` characters. */
export function clipped(text: string, length = 120): string {
  const line = text.trim().replace(/\s+/g, " ");
  if (line.length <= length) return line;
  return `${line.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** "a, b and c", or "a, b and 5 more" beyond `most`. */
export function listed(items: readonly string[], word: "and" | "or" = "and", most = 6): string {
  const rest = items.length - most;
  const shown = rest > 1 ? [...items.slice(0, most), `${rest} more`] : [...items];
  const last = shown.pop() ?? "";
  return shown.length === 0 ? last : `${shown.join(", ")} ${word} ${last}`;
}

/** "1 rule", "2,000 rules". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Control characters would move a terminal's cursor, and XML cannot hold most of them. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}
