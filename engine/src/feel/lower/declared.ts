import { ExpressionError } from "../../expression/error";
import type { Expression, Statement } from "../../expression/syntax/tree";
import type { Declarations, FactDeclaration } from "../syntax/parse";
import type { FeelNode, TypeNode } from "../syntax/tree";
import { MONTHS, NANOS } from "../values/duration";
import type { FactPath } from "../values/facts";
import { DATE_TIME } from "../values/moment";
import { ANY, type FeelType } from "../values/types";
import { Builder } from "./builder";
import { Lowering } from "./lowering";
import type { Scope, Variable } from "./scope";

const KINDS = ["Any", "number", "string", "boolean", "date", "time", DATE_TIME, MONTHS, NANOS];
const SHAPES = ["list", "context", "range", "function"];
const MOST_OPEN = 60;

/** What the lowerings of one source share: its declarations, each made when it is first used. */
export class Declared {
  /** The dotted paths of the facts that may be read. */
  readonly reads = new Set<string>();
  /** Calls that give null whatever the facts are. */
  readonly warnings: string[] = [];
  /** The `let`s in use, each after those that it needs. */
  readonly statements: Statement[] = [];
  private readonly builder: Builder;
  private readonly ids = new Map<string, string>();
  private readonly open: string[] = [];
  private readonly types = new Map<string, FeelType>();
  private readonly paths: FactPath[] = [];
  private variables = 0;

  /** `shift` is where the declarations begin in the unit's source. */
  constructor(
    readonly declarations: Declarations,
    shift: number,
  ) {
    this.builder = new Builder(declarations.source, shift);
  }

  variable(name: string, outer: Scope, isItem = false): Variable {
    return { name, id: `v${this.variables++}`, isItem, isUsed: false, outer };
  }

  /** One object for each path and type, under which a run keeps what it has converted. */
  path(wanted: FactPath): FactPath {
    const dotted = wanted.keys.join(".");
    const known = this.paths.find((it) => it.type === wanted.type && it.keys.join(".") === dotted);
    if (!known) this.paths.push(wanted);
    return known ?? wanted;
  }

  /** Inside `Loans.rate`, the name `base` means `Loans.base` if that is declared. */
  qualified(name: string, within: string, among: ReadonlyMap<string, unknown>): string | undefined {
    for (let at = within.length; at > 0;) {
      at = within.lastIndexOf(".", at - 1);
      const whole = within.slice(0, at + 1) + name;
      if (among.has(whole)) return whole;
    }
    return among.has(name) ? name : undefined;
  }

  /** The id of a `let`'s variable. A problem in it is thrown as one of `blame`'s making. */
  value(name: string, blame: (reason: string, hint?: string) => ExpressionError): string {
    const node = this.declarations.values.get(name)!;
    const known = this.ids.get(name);
    if (this.open.includes(name) && node.type !== "function") throw blame(`${name} needs itself`);
    if (known) return known;
    if (this.open.push(name) > MOST_OPEN) throw blame("Functions are nested too deep");
    const { id } = this.variable(name, undefined);
    this.ids.set(name, id);
    try {
      this.statements.push(this.builder.declare(node, id, this.lower(node, name)));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw blame(`In ${name}: ${error.reason}`, error.hint);
    }
    this.open.pop();
    return id;
  }

  typeOfFact({ name, type }: FactDeclaration): FeelType {
    return type ? this.type(type, name) : ANY;
  }

  type(node: TypeNode, within = "", builder = this.builder): FeelType {
    const { name, item, members, allowed } = node;
    const own = item || members ? undefined : this.qualified(name, within, this.declarations.types);
    if (!own && !KINDS.includes(name) && !SHAPES.includes(name))
      throw builder.problem(node, `There is no type ${name}`);
    const inner = (part: TypeNode): FeelType => this.type(part, within, builder);
    const type: FeelType = own
      ? this.namedType(own)
      : {
          kind: name,
          item: item && inner(item),
          members: members && new Map(members.map(([key, part]) => [key, inner(part)])),
        };
    if (!allowed) return type;
    const tests = allowed.map((test) => {
      const lowered = this.lower(test, within);
      if (lowered.type === "constant") return lowered.value;
      throw builder.problem(test, "A type can only list fixed values and ranges");
    });
    return { ...type, allowed: [...(type.allowed ?? []), tests] };
  }

  /** It is known before it is filled in, since a type may hold itself. */
  private namedType(name: string): FeelType {
    const known = this.types.get(name);
    if (known) return known;
    const type = { ...ANY };
    this.types.set(name, type);
    return Object.assign(type, this.type(this.declarations.types.get(name)!, name));
  }

  private lower(node: FeelNode, within: string): Expression {
    return new Lowering(this, this.builder, within).lower(node, undefined);
  }
}
