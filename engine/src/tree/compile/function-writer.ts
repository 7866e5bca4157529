import { FunctionSource } from "../../expression/optimise/source/function-source";
import { Copier } from "../../roam/copier";
import { deepCopy } from "../../roam/copy";
import type { Path } from "../../roam/path";
import { Failure } from "../run/failure";
import type { NodeCode } from "./compile";

/** What a leaf needs to write its own source. No text of a user's ever becomes source. */
export interface CodeWriter extends FunctionSource {
  /** True if the code will serve only a few runs, so that it should be quick to write. */
  readonly isCold: boolean;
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

const ROOM_IN_RECORD = 4;

/** Builds one function of `r`, the run, and `parent`, the step above. */
export class FunctionWriter extends FunctionSource implements CodeWriter {
  isCold = false;
  facts = "f";
  run = "r.holding(f)";
  /** How many nodes its code holds. */
  nodes = 0;
  private temps = "";
  private lines = "";
  private readonly copiers = new Map<string, Copier>();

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
    const held = /^\w+$/.test(value) ? value : this.temp();
    const test = held === value ? value : `(${held}=${value})`;
    return `(${test}==null?${this.put(path, "null")}:${this.store(path, held)})`;
  }

  set(path: Path, value: unknown): string {
    const source = this.constant(value);
    return typeof value === "object" ? this.write(path, source) : this.store(path, source);
  }

  private put(path: Path, value: string): string {
    return `r.holding(f).put(${this.constant(path)},${value})`;
  }

  /** For a value that is not null. The top level and the records right below it are set directly. */
  private store(path: Path, value: string): string {
    this.reads.mayHaveWritten(path);
    const [first = "", second] = path;
    if (path.length > 2 || path.some((key) => key in Object.prototype))
      return this.put(path, value);
    const top = `f[${this.constant(first)}]`;
    if (second === undefined) return `(${top}=${value})`;
    const copier = this.copiers.get(first) ?? new Copier(ROOM_IN_RECORD);
    this.copiers.set(first, copier);
    const record = this.temp();
    const owned = `${record}=r.ownRecord(${top},${this.constant(copier)})`;
    return `((${owned})?(${top}=${record})[${this.constant(second)}]=${value}:${this.put(path, value)})`;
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
    const head = `function${generator ? "*" : ""} rule(r,parent,f=r.data){let at=${id};`;
    return this.link(`${head}${this.countSteps()}${body}}`);
  }

  protected countSteps(): string {
    return `if((r.stepsLeft-=${this.nodes})<0)r.outOfSteps(at);`;
  }
}
