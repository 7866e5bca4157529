import type { KeyboardEvent } from "react";

/** A key press by name, such as `Mod+Shift+Z` or `Alt+ArrowUp`. Mod is Ctrl, or ⌘ on a Mac. */
export function chordOf(event: KeyboardEvent | globalThis.KeyboardEvent): string {
  const { key = "", code, ctrlKey, metaKey, altKey, shiftKey } = event;
  // A Persian or Russian keyboard types other letters, so there the key's position counts.
  const isForeign = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) && code.startsWith("Key");
  const name = isForeign ? code.slice(3) : key.length === 1 ? key.toUpperCase() : key;
  // Which signs need Shift differs from one keyboard to the next.
  const isSign = /^[^A-Z]$/.test(name);
  const held = [(ctrlKey || metaKey) && "Mod", altKey && "Alt", shiftKey && !isSign && "Shift"];
  return [...held.filter(Boolean), name === " " ? "Space" : name].join("+");
}

const KEY_SIGNS: Record<string, string> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
};

/** A chord as it is printed on this person's keyboard. */
export function chordInWords(chord: string): string {
  const mod = /Mac|iP/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  const keys = chord.split(/\+(?=.)/);
  return keys.map((key) => (key === "Mod" ? mod : (KEY_SIGNS[key] ?? key))).join(" ");
}
