/**
 * What some typed text means. With `choices` and no `value` it is ambiguous, and the person has to
 * pick. With both, `value` is the likely meaning and `choices` are the others.
 */
export interface Reading<T> {
  value?: T;
  choices?: T[];
  error?: string;
}

const ZEROS = [0x660, 0x6f0, 0x966];

/** Trims, and turns full-width, Arabic, Persian and Devanagari digits and signs into ASCII ones. */
export function plainDigits(text: string): string {
  return text
    .replace(/[\uff01-\uff5e\u00a0\u202f]/g, (wide) => wide.normalize("NFKC"))
    .replace(/−/g, "-")
    .replace(/[\u0660-\u0669\u06f0-\u06f9\u0966-\u096f]/g, (digit) => {
      const code = digit.charCodeAt(0);
      return String(code - (ZEROS.findLast((zero) => zero <= code) ?? 0));
    })
    .replace(/\p{Cf}/gu, "")
    .trim();
}
