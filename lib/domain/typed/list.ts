import type { Reading } from "./reading";

const PIECE = /(?:"[^"]*"|[^,;\t\r\n，、،])+/g;
const PIECE_WITH_THOUSANDS = /(?:"[^"]*"|(?<=\d),(?=\d{3}\b)|[^,;\t\r\n，、،])+/g;

function readPieces<T>(pieces: string[], read: (text: string) => Reading<T>): Reading<T[]> {
  const values: T[] = [];
  for (const piece of pieces) {
    const { value, choices, error } = read(piece);
    if (value !== undefined) values.push(value);
    else if (choices && pieces.length === 1) return { choices: choices.map((it) => [it]) };
    else return { error: `“${piece}”: ${error ?? "This can mean two things. Add it by itself."}` };
  }
  return { value: values };
}

/** Reads values that were typed with commas, or pasted from cells. `1,200` asks: one or two? */
export function readList<T>(typed: string, read: (text: string) => Reading<T>): Reading<T[]> {
  const split = (pattern: RegExp): string[] =>
    (typed.match(pattern) ?? []).map((piece) => piece.trim()).filter(Boolean);
  const [few, many] = [split(PIECE_WITH_THOUSANDS), split(PIECE)];
  const [joined, apart] = [readPieces(few, read), readPieces(many, read)];
  if (few.length === many.length || !joined.value) return apart;
  // Nobody who means two values writes the second as 000.
  const meansOne = /\d,0\d\d\b/.test(typed);
  return meansOne || !apart.value ? joined : { choices: [joined.value, apart.value] };
}
