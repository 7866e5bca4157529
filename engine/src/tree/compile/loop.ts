import { READ_MARK, type Read } from "../../expression/optimise/source/fact-reads";
import { interned } from "../../expression/optimise/source/function-source";
import type { Path } from "../../roam/path";
import { FUNCTION_WEIGHT } from "../link/linked-node";
import { FunctionWriter } from "./function-writer";

/** Writes one child of a wide group with its values left out, so that like children share code. */
export class RowWriter extends FunctionWriter {
  /** The first is for the number of its code. */
  readonly row: unknown[] = [0];

  private readonly places = new Map<unknown, string>();

  /** Two equal texts or numbers are still two values, or rows would differ in shape by chance. */
  override constant(value: unknown): string {
    const place = this.places.get(value) ?? `rows[row+${this.row.push(interned(value)) - 1}]`;
    if (typeof value === "function" || typeof value === "object") this.places.set(value, place);
    return place;
  }
}

interface Case {
  number: number;
  source: string;
  width: number;
  reads: readonly Read[];
}

/**
 * Runs many children of a wide group as rows of values, with code for each different shape.
 * Thousands of children written out one by one would take V8 a minute to optimise.
 */
export class Loop {
  private readonly cases = new Map<string, Case>();
  /** One after another, which is kinder to the processor's cache than a list for each. */
  private readonly rows: unknown[] = [];
  private readonly written: Path[] = [];
  private weight = 0;
  private nodes = 0;

  /** False if the child has a new shape, for which there is no room. */
  add({ row, reads, nodes }: RowWriter, source: string, weight: number): boolean {
    const shape = row.length + source + reads.all.map(({ key }) => key).join();
    let found = this.cases.get(shape);
    if (!found) {
      if (this.cases.size > 0 && this.weight + weight > FUNCTION_WEIGHT) return false;
      found = { number: this.cases.size, source, reads: reads.all, width: row.length };
      this.cases.set(shape, found);
      this.weight += weight;
    }
    row[0] = found.number;
    this.rows.push(...row);
    this.written.push(...reads.written);
    this.nodes += nodes;
    return true;
  }

  writeIn(code: FunctionWriter): string {
    code.nodes += this.nodes;
    // In a loop, a write anywhere may come before a read anywhere.
    for (const path of this.written) code.reads.mayHaveWritten(path);
    const cases = Array.from(this.cases.values(), (each) => writeCase(each, code));
    const rows = `rows=${code.constant(this.rows)}`;
    return `for(let ${rows},row=0;row<${this.rows.length};)switch(rows[row]){${cases.join("")}}`;
  }
}

/** Facts that no row writes are read once, before the loop; the others once for each row. */
function writeCase({ number, source, reads, width }: Case, code: FunctionWriter): string {
  let resets = "";
  const marks = reads.map(({ path }) => {
    const read = code.reads.of(path);
    if (!read.fromStart) {
      code.reads.forget(read);
      resets += `p${read.index}=undefined;`;
    }
    return `#${read.index}#`;
  });
  const statements = source.replace(READ_MARK, (_, index: string) => marks[Number(index)] ?? "");
  return `case ${number}:${resets}${statements}row+=${width};break;`;
}
