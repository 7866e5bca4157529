/** Marks that take no room. Joiners are not among them, since they are part of some spellings. */
const UNSEEN = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f]/g;

/** One spelling for texts that look the same: composed accents, plain spaces, no unseen marks. */
export function plainText(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text;
  return text.replace(UNSEEN, "").replace(ODD_SPACE, " ").normalize("NFC").trim();
}

/** One spelling for texts that differ only in letter case. By way of capitals, ß is ss. */
export function caseless(text: string): string {
  return plainText(text).toUpperCase().toLowerCase();
}
