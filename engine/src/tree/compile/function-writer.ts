import { FunctionSource } from "../../expression/optimise/source/function-source";
import { deepCopy } from "../../roam/copy";
import type { Path } from "../../roam/path";
import { Failure } from "../run/failure";
import type { NodeCode } from "./compile";

/** What a leaf needs to write its own source. No text of a user's ever becomes source. */
export interface CodeWriter extends FunctionSource {
  /** Adds statements that run before the source that the leaf gives. */
  line(statements: string): void;
  /** The name of a new variable. */
  temp(): string;
  /** Source that sets a fact to a copy of a value. */
  write(path: Path, value: string): string;
  /** The same for a value that nothing else holds or can change, so that it need not be copied. */
  adopt(path: Path, value: string): string;
  /** The same for a value that is known now. */
  set(path: Path, value: unknown): string;
  /** Source for the facts' top level, to be read only. */
  readonly facts: string;
  /** Source for the run. */
  readonly run: string;
}

/** Builds one function of `r`, the run, and `parent`, the step above. */
export class FunctionWriter extends FunctionSource implements CodeWriter {
  readonly facts = "f";
  readonly run = "r";
  /** How many nodes its code holds. */
  nodes = 0;
  private temps = "";
  private lines = "";

  line(statements: string): void {
    this.lines += statements;
  }

  /** What a leaf has added since the last call. */
  takeLines(): string {
    const { lines } = this;
    this.lines = "";
    return lines;
  }

  temp(): string {
    const name = this.name("t");
    this.temps += `let ${name};`;
    return name;
  }

  write(path: Path, value: string): string {
    return this.adopt(path, `${this.constant(deepCopy)}(${value})`);
  }

  adopt(path: Path, value: string): string {
    this.reads.mayHaveWritten(path);
    const general = (source: string): string => `r.put(${this.constant(path)},${source})`;
    if (!isPlainKey(path)) return general(value);
    const held = /^\w+$/.test(value) ? value : this.temp();
    const test = held === value ? value : `(${held}=${value})`;
    return `(${test}==null?${general("null")}:f[${this.constant(path[0])}]=${held})`;
  }

  set(path: Path, value: unknown): string {
    if (typeof value === "object" || !isPlainKey(path))
      return this.write(path, this.constant(value));
    this.reads.mayHaveWritten(path);
    return `(f[${this.constant(path[0])}]=${this.constant(value)})`;
  }

  /** After code that may have written any fact. */
  forgetFacts(): void {
    this.reads.mayHaveWritten([]);
  }

  /** Source for the error just caught, with the node that it came from. */
  failure(): string {
    return `${this.constant(Failure)}.of(error,at)`;
  }

  /** The statements with the variables that they use. */
  block(statements: string): string {
    return `{${this.temps}${statements}}`;
  }

  build(node: number, statements: string, generator: boolean): NodeCode {
    const id = this.constant(node);
    const body = `try${this.block(this.resolved(statements))}catch(error){throw ${this.failure()}}`;
    const head = `function${generator ? "*" : ""} rule(r,parent){const f=r.data;let at=${id};`;
    return this.link(`${head}if((r.stepsLeft-=${this.nodes})<0)r.outOfSteps(at);${body}}`);
  }
}

function isPlainKey([key, next]: Path): boolean {
  return key !== undefined && next === undefined && !(key in Object.prototype);
}
