import type { Fact } from "@/lib/domain/rules/facts/fact";
import { endsOf, readBand } from "@/lib/domain/typed/band";
import { namesPrice } from "@/lib/domain/typed/column/headings";
import { shortenLabels } from "@/lib/domain/typed/column/labels";
import { readYesNo } from "@/lib/domain/typed/yes-no";
import { quotePath } from "@engine/expression/syntax/quote";
import { clipped, listed } from "@engine/words";
import {
  factNamedIn,
  factOf,
  keysIn,
  mappedPath,
  nameKey,
  sourceOf,
  takesOneOf,
} from "../match-fact";
import { ACROSS, cellOf, textOf, type DraftColumn, type Line, type Reading } from "./reading";

const MOST_CHOICES = 8;

/** A column that has no fact yet, with what its cells show of the fact that it needs. */
interface Wanted {
  columns: DraftColumn[];
  key: string;
  names: string[];
  labels: string[];
  fits(fact: Fact): boolean;
}

function wantedBy({ sheet }: Reading, column: DraftColumn, lines: Line[]): Wanted {
  const cells = lines.map((line) => cellOf(sheet, line, column));
  const labels = [...new Set(cells.map(textOf))].filter(Boolean);
  const shared = labels.some((label) => readBand(label)) ? undefined : shortenLabels(labels);
  const kinds = [...(shared?.short.values() ?? labels)].flatMap(
    (label) => endsOf(readBand(label) ?? {})[0]?.kind ?? [],
  );
  const isDates = cells.some((cell) => cell?.type === "date" && cell.value.includes("-"));
  const kind = isDates ? "date" : kinds.length * 2 > labels.length ? kinds[0] : undefined;
  const fits = (fact: Fact): boolean => {
    if (takesOneOf(fact, labels)) return true;
    if (fact.type === "boolean") return labels.every((label) => readYesNo(label) !== undefined);
    if (fact.type === "text") return !kind || kind === "time" || shared !== undefined;
    return fact.type === kind;
  };
  const { key = column.heading, names = [] } = column.unnamed ?? {};
  return { columns: [column], key, names: shared ? [shared.name, ...names] : names, labels, fits };
}

/** "From" and "To" side by side are the two ends of one fact. */
function isOtherEnd(column: DraftColumn, before: Wanted | undefined): boolean {
  const [partner] = before?.columns ?? [];
  if (!partner?.compare || !column.compare || before?.columns.length !== 1) return false;
  const [own = "", theirs = ""] = [column, partner].map(({ unnamed }) =>
    nameKey(unnamed?.names[0] ?? ""),
  );
  return (
    partner.column < ACROSS === column.column < ACROSS &&
    partner.compare[0] !== column.compare[0] &&
    (own === theirs || own === "" || theirs === "")
  );
}

/** Finds the fact for headings across the top, section rows, and limits such as "From". */
export function nameColumns(
  reading: Reading,
  columns: DraftColumn[],
  lines: Line[],
): DraftColumn[] {
  const { options } = reading;
  const sources = new Map<DraftColumn, string>();
  const wanted: Wanted[] = [];
  columns.forEach((column, at) => {
    if (!column.unnamed || column.role !== "input") return;
    const before = columns[at - 1];
    const isBareEnd = column.unnamed.names.length === 0 && !column.isLabels;
    if (isBareEnd && before?.compare && !before.unnamed) sources.set(column, before.source);
    else if (isOtherEnd(column, wanted.at(-1))) wanted.at(-1)!.columns.push(column);
    else wanted.push(wantedBy(reading, column, lines));
  });

  const isTaken = (fact: Fact): boolean =>
    columns.some((column) =>
      factOf(sources.get(column) ?? (column.unnamed ? "" : column.source), [fact]),
    );
  const free = ({ fits }: Wanted): Fact[] =>
    (options.facts ?? []).filter((fact) => fits(fact) && !isTaken(fact));
  const byOption = ({ key }: Wanted): string | undefined => {
    const path = mappedPath(key, options);
    return path && quotePath(keysIn(path, options.facts));
  };
  const byName = (one: Wanted): Fact | undefined =>
    [...one.names, readBand(one.labels[0] ?? "")?.low?.unit ?? ""]
      .map((name) => factNamedIn(name, free(one)))
      .find(Boolean);
  const byValue = (one: Wanted): Fact | undefined => {
    const found = free(one).filter((fact) => takesOneOf(fact, one.labels));
    return found.length === 1 ? found[0] : undefined;
  };
  const steps: ((one: Wanted) => Fact | string | undefined)[] = [
    byOption,
    byName,
    byValue,
    (one) => askFor(reading, one, free(one)),
  ];
  for (const step of steps) {
    for (const one of wanted.filter(({ columns: [first] }) => !sources.has(first!))) {
      const found = step(one);
      for (const column of found ? one.columns : [])
        sources.set(column, typeof found === "string" ? found : sourceOf(found!));
    }
  }
  return columns.map((column) => ({ ...column, source: sources.get(column) ?? column.source }));
}

/** The one fact that is left is a safe guess. Otherwise the person has to say. */
function askFor({ options, doubts }: Reading, wanted: Wanted, free: Fact[]): string {
  const { columns, key, names, labels } = wanted;
  const name = names[0]?.replace(/ ?[(（[].*/, "");
  if (name && free.length === 0) return quotePath(keysIn(name));
  const isLikely =
    free.length === 1 && columns[0]!.unnamed!.mayGuess && !(name && options.suggestFacts);
  const known = free.slice(0, MOST_CHOICES).map(({ path, label }) => ({ path, label }));
  const own = { path: name || key, label: `A fact called ${name || key}` };
  const choices = (isLikely || (!name && known.length > 0) ? known : [own, ...known]).map(
    ({ path, label }) => ({ value: `${key}=${path}`, label }),
  );
  const examples = listed(labels.slice(0, 3).map((label) => clipped(label, 30)));
  doubts.push({
    option: "map",
    message: `The sheet does not say which fact has values such as ${examples} (${columns[0]!.heading || key}).`,
    choices,
    suggested: choices[0]!.value,
    isSafe: isLikely,
  });
  return quotePath(keysIn(choices[0]!.value.slice(key.length + 1), options.facts));
}

/** "Age band" and "Region/State" mean the facts `age` and `region`, if no other column does. */
export function matchLoosely(
  reading: Reading,
  columns: DraftColumn[],
  lines: Line[],
): DraftColumn[] {
  const { options, notices } = reading;
  const free = (options.facts ?? []).filter(
    (fact) => !columns.some(({ source }) => factOf(source, [fact])),
  );
  const found = columns.map((column) => {
    const { role, unnamed, isChosen, source, heading } = column;
    const isWorded =
      /^\p{L}.*[ /]/u.test(heading) && !namesPrice(heading) && !mappedPath(heading, options);
    if (role !== "input" || unnamed || isChosen || !isWorded || factOf(source, options.facts))
      return undefined;
    const fact = factNamedIn(heading, free);
    return fact && wantedBy(reading, column, lines).fits(fact) ? fact : undefined;
  });
  return columns.map((column, at) => {
    const fact = found[at];
    if (!fact || found.indexOf(fact) !== found.lastIndexOf(fact)) return column;
    notices.push(`Column ${column.heading} was read as the fact ${fact.label}.`);
    return { ...column, source: sourceOf(fact) };
  });
}
