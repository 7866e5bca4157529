// A Java leaf's `long` can hold more digits than a JavaScript number. Floe never computes with
// such a field, but must write it back as it found it.

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const MANY_DIGITS = /[\d.]{16}/;

/** The numbers in valid JSON text that parsing and printing would change, in order. */
export function inexactNumbersIn(json: string): string[] {
  if (!MANY_DIGITS.test(json)) return [];
  const isInexact = (token: string): boolean =>
    token[0] !== '"' && MANY_DIGITS.test(token) && JSON.stringify(Number(token)) !== token;
  return json.match(TOKEN)?.filter(isInexact) ?? [];
}

/** Puts each of those back where the text still holds its rounded value. */
export function withExactNumbers(json: string, exact: readonly string[] | undefined): string {
  if (!exact) return json;
  const unused = [...exact];
  return json.replace(TOKEN, (token) => {
    const index = unused.findIndex((number) => Number(number) === Number(token));
    return index < 0 ? token : unused.splice(index, 1).join();
  });
}
