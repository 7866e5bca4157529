import { literalOf, quoted } from "./literals";
import { fixed, type Shape } from "./shapes";

/** Parsers have stacks too. */
const MOST_NESTED = 20;
const LONGEST_REPEATED = 16;

export interface Values {
  /** What is saved in a value's place. */
  resolve(value: unknown): unknown;
  /** Source for a value that need not be made. */
  known(value: unknown): string | undefined;
  shapeOf(value: unknown): Shape;
}

interface Entry {
  shape: Shape;
  uses: number;
  /** What stands for it: its name, or its whole source if it is used once. */
  source?: string;
  depth: number;
  state: "new" | "open" | "written";
  /** True once it was made empty, for something inside it to hold. */
  isEmpty?: boolean;
}

/** Writes statements that make values again, each once, after what it holds. */
export class ValueWriter {
  readonly lines: string[] = [];
  private readonly entries = new Map<unknown, Entry>();
  private names = 0;

  /** `roots` has a value once for each time that `sourceOf` will be asked for it. */
  constructor(
    private readonly values: Values,
    roots: unknown[],
  ) {
    const queue = [...roots];
    for (const each of queue) {
      const value = values.resolve(each);
      if (this.ready(value) !== undefined) continue;
      const known = this.entries.get(value);
      if (known) known.uses++;
      else {
        const shape = isLongText(value) ? fixed(quoted(value)) : values.shapeOf(value);
        this.entries.set(value, { shape, uses: 1, depth: 0, state: "new" });
        for (const part of shape.parts) queue.push(part);
      }
    }
  }

  /** Without recursion, as a chain of values can be longer than the stack. */
  sourceOf(root: unknown): string {
    const stack = [this.entryOf(root)].flatMap((entry) => (entry ? { entry, next: 0 } : []));
    for (let top = stack.at(-1); top && top.entry.state !== "written"; top = stack.at(-1)) {
      const { entry } = top;
      entry.state = "open";
      if (top.next === entry.shape.parts.length) {
        this.write(entry);
        stack.pop();
        continue;
      }
      const part = this.entryOf(entry.shape.parts[top.next++]);
      if (part?.state === "new") stack.push({ entry: part, next: 0 });
    }
    return this.reference(root);
  }

  private ready(value: unknown): string | undefined {
    if (isLongText(value)) return undefined;
    return literalOf(value) ?? this.values.known(value);
  }

  private entryOf(value: unknown): Entry | undefined {
    return this.entries.get(this.values.resolve(value));
  }

  private reference(value: unknown): string {
    const entry = this.entryOf(value);
    if (!entry) return this.ready(this.values.resolve(value)) ?? "void 0";
    entry.source ??= `$${this.names++}`;
    if (entry.state === "written" || entry.isEmpty) return entry.source;
    // It holds itself. An object is made empty for now, and a function is called by way of another.
    const { empty } = entry.shape;
    if (!empty) return `function (...given) { return ${entry.source}.apply(this, given); }`;
    entry.isEmpty = true;
    this.lines.push(`const ${entry.source} = ${empty};`);
    return entry.source;
  }

  private write(entry: Entry): void {
    const { parts, whole } = entry.shape;
    const source = whole(parts.map((part) => this.reference(part)));
    const depth = parts.reduce<number>((most, part) => Math.max(most, this.depthOf(part)), 0);
    entry.state = "written";
    if (entry.uses === 1 && depth < MOST_NESTED) {
      Object.assign(entry, { source, depth: depth + 1 });
      return;
    }
    const name = (entry.source ??= `$${this.names++}`);
    this.lines.push(entry.isEmpty ? `$fill(${name}, ${source});` : `const ${name} = ${source};`);
  }

  private depthOf(value: unknown): number {
    return this.entryOf(value)?.depth ?? 0;
  }
}

/** It is written once, like an object: each place in a script holds the script's whole source. */
function isLongText(value: unknown): value is string {
  return typeof value === "string" && value.length > LONGEST_REPEATED;
}
