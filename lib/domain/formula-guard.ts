/** Adds the apostrophe that keeps a spreadsheet from taking a text for a formula. */
export function guardFormula(text: string): string {
  const isRisky = /^(\s*[=+\-@＝＋－＠]|['\t\r\n])/.test(text) && !/^-\d+(\.\d+)?$/.test(text);
  return isRisky ? `'${text}` : text;
}

/** Undoes `guardFormula`. An apostrophe that guards nothing stays. */
export function unguardFormula(text: string): string {
  return text.startsWith("'") && guardFormula(text.slice(1)) === text ? text.slice(1) : text;
}
