import type { NamedFact } from "./labels";
import { piecesOf } from "./pieces";
import { shownFormula, storedFormula } from "./typed";

/** A formula's place in a table's cell. */
export interface CellFormula {
  start: number;
  end: number;
  /** Whether it has its `=`. A limit that is typed as `> Credit limit` has none yet. */
  isMarked: boolean;
}

const WHOLE = /^\s*(?:=(?!=)(.*)|not\s*\(\s*=(.*)\)|(?:!=|<>|≠)\s*=(.*))\s*$/dis;
const RANGE = /^\s*[[\](]\s*=?(.*?)\.\.\s*=?(.*)[[\])]\s*$/ds;
const LIMIT = /(?:^\s*| (?:and|or) +)(?:<=|>=|[≤≥>]|<(?!>))\s*=?(.*?)(?= (?:and|or) +[<>≤≥]|$)/dgis;
/** As in the engine, where no longer cell is a range. */
const LONGEST_LIMITS = 2000;

function groupsOf(text: string, matches: RegExpExecArray[]): CellFormula[] {
  const spans = matches.flatMap(({ indices = [] }) =>
    indices.slice(1).filter((span) => span !== undefined),
  );
  return spans.map(([start, end]) => ({
    start,
    end,
    isMarked: /(^|[^<>])=$/.test(text.slice(0, start)),
  }));
}

/** The parts of a cell that are formulas: all after its `=`, or a condition's limits. */
export function formulasInCell(
  text: string,
  isCondition: boolean,
  facts: readonly NamedFact[],
): CellFormula[] {
  if (!/[=<>≤≥[\](]/.test(text)) return [];
  const whole = isCondition || /^\s*=/.test(text) ? WHOLE.exec(text) : null;
  if (whole) return groupsOf(text, [whole]);
  if (!isCondition || text.length > LONGEST_LIMITS) return [];
  const range = RANGE.exec(text);
  const namesSomething = ({ start, end }: CellFormula): boolean =>
    piecesOf(text.slice(start, end), facts).some(
      (piece) => piece.kind === "function" || piece.facts?.length,
    );
  const limits = groupsOf(text, range ? [range] : [...text.matchAll(LIMIT)]);
  return limits.filter((limit) => limit.isMarked || namesSomething(limit));
}

function rewriting(
  rewrite: typeof storedFormula,
): (text: string, isCondition: boolean, facts: readonly NamedFact[]) => string {
  return (text, isCondition, facts) =>
    formulasInCell(text, isCondition, facts).reduceRight((cell, { start, end, isMarked }) => {
      const gap = /[<>=≤≥]/.test(cell.charAt(start - 1)) ? " " : "";
      const mark = isMarked ? "" : `${gap}=`;
      return cell.slice(0, start) + mark + rewrite(cell.slice(start, end), facts) + cell.slice(end);
    }, text);
}

/** A typed cell with paths for labels: `>= Credit limit` is stored as `>= =credit.limit`. */
export const storedFormulaCell = rewriting(storedFormula);
export const shownFormulaCell = rewriting(shownFormula);
