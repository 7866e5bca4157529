/** What labels such as "Zone 1" and "Zone 2" share, and what is left of each. */
export interface Labels {
  name: string;
  short: Map<string, string>;
}

const wordsOf = (label: string): string[] =>
  label.split(/[\s:_=]+|(?<=\p{Ll}{2})[-.]?(?=\d)/u).filter(Boolean);
const stem = (word = ""): string => word.toLowerCase().replace(/(?<=...)s$/, "");

export function shortenLabels(labels: readonly string[]): Labels | undefined {
  const all = labels.map(wordsOf);
  const [first] = all;
  if (!first || all.length < 2) return undefined;
  const shortest = all.reduce((least, { length }) => Math.min(least, length), Infinity);
  const isShared = (at: number): boolean =>
    /\p{L}/u.test(first.at(at)!) && all.every((words) => stem(words.at(at)) === stem(first.at(at)));
  let [before, after] = [0, 0];
  while (before < shortest - 1 && isShared(before)) before++;
  while (before + after < shortest - 1 && isShared(-1 - after)) after++;
  if (before + after === 0) return undefined;
  const inner = (words: string[]): string =>
    words
      .slice(before, words.length - after)
      .join(" ")
      .replace(/(?<=\d) ?(?:&|and) ?(?=\d)/g, ", ");
  return {
    name: (before > 0 ? first.slice(0, before) : first.slice(-after)).join(" "),
    short: new Map(labels.map((label, at) => [label, inner(all[at]!)])),
  };
}
