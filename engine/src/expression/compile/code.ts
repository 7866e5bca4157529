import { generated } from "./generated";

let lastSerial = 0;

/**
 * JavaScript under construction. It holds only fixed fragments and numbered names: whatever came
 * from a user's source is reached through `constant`.
 */
export class Code {
  private readonly lines: string[] = [];
  private readonly constants: unknown[] = [];
  private readonly places = new Map<unknown, number>();
  private names = 0;

  constant(value: unknown): string {
    const place = this.places.get(value) ?? this.constants.push(value) - 1;
    this.places.set(value, place);
    return `K[${place}]`;
  }

  name(): string {
    return `t${this.names++}`;
  }

  line(text: string): void {
    this.lines.push(text);
  }

  /** Evaluates now, and answers the name that holds the result. */
  hold(expression: string, keyword: "const" | "let" = "const"): string {
    const name = this.name();
    this.line(`${keyword} ${name} = ${expression};`);
    return name;
  }

  block(head: string, writeBody: () => void): void {
    this.line(`${head} {`);
    writeBody();
    this.line("}");
  }

  /** Runs the lines, which see each of `helpers` by its name, and answers what they return. */
  link<T>(helpers: object): T {
    // Engines share what they learn between functions of equal text, which here read different facts.
    const head = [
      `"use strict"; // ${++lastSerial}`,
      `const { ${Object.keys(helpers).join()} } = H;`,
    ];
    const make = generated("K,H", [...head, ...this.lines].join("\n"));
    return make(this.constants, helpers) as T;
  }
}
