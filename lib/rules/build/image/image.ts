import type { Template } from "./closures";
import { keyOf, NATIVES } from "./literals";
import type { Plan, Refusal } from "./plan";
import { Reach } from "./reach";
import type { Closure, Realm } from "./realm";
import { CELL_MEMBER, type Piece } from "./script";
import { FILL, INSTANCE, keysOf, shapeOf, symbolShape, withMembers, type Shape } from "./shapes";
import { TopClass, type Member, type TopFunction } from "./tops";
import { ValueWriter, type Values } from "./value-writer";

export type Image = { statements: string; root: string } | { refusals: Refusal[] };

/**
 * Statements that make a value of the realm again, with all the objects, closures and code that it
 * leads to, and source for that value. The realm is of no use afterwards.
 */
export function imageOf(realm: Realm, root: unknown, given: Plan): Image {
  const standIns = new Map<object, unknown>();
  const standIn = (value: object): unknown => {
    if (!standIns.has(value)) standIns.set(value, given.standIn(value));
    return standIns.get(value);
  };
  const plan = { ...given, standIn };
  // Making a stand-in may change what has been read already, so only the second search counts.
  void new Reach(realm, plan, [root]);
  const reach = new Reach(realm, plan, [root]);
  const refusals = reach.refusals();
  return refusals.length > 0 ? { refusals } : new ImageWriter(realm, plan, reach).write(root);
}

const INSTANCE_TEST = /(?<=[(,;=>|&?:] ?|return )[\w$]+ instanceof ([\w$]+)/g;

class ImageWriter implements Values {
  /** The objects that stand for shared variables. */
  private readonly cells = new WeakSet<object>();
  private readonly unmade: ReadonlySet<string>;
  private readonly makers = new Map<Template, string>();

  constructor(
    private readonly realm: Realm,
    private readonly plan: Plan,
    private readonly reach: Reach,
  ) {
    this.unmade = reach.unmadeClasses();
  }

  write(root: unknown): Image {
    const { reach, realm } = this;
    const tops = [...realm.tops].filter(([, top]) => reach.tops.has(top));
    const declared = new Set(tops.map(([, top]) => top.name));
    const variables = [...reach.variables].filter(([name]) => !declared.has(name));
    const { mutables } = realm.blueprint.script;
    const declare = (name: string): string => `${mutables.has(name) ? "let" : "const"} ${name} =`;
    // First of all, a bundler can write numbers out. And a class may have a symbol for a key.
    const early = ["number", "symbol"].flatMap((type) =>
      variables.filter(([, value]) => typeof value === type),
    );
    const late = variables.filter((variable) => !early.includes(variable));
    const { statics } = reach;
    const weak = Array.from(reach.weakEntries(), ([holder, key]) =>
      holder instanceof WeakMap ? [holder, key, holder.get(key)] : [holder, key],
    );
    const roots = [...variables, ...statics].map(([, value]) => value);
    const writer = new ValueWriter(this, [root, ...roots, ...weak.flat()]);
    const { lines } = writer;
    const set = (head: string, value: unknown): unknown =>
      lines.push(`${head} ${writer.sourceOf(value)};`);

    for (const [name, value] of early) set(declare(name), value);
    for (const [value, top] of tops) lines.push(this.topSource(top, value));
    for (const [template, name] of this.makers) lines.push(this.makerSource(template, name));
    for (const [name, value] of late) set(declare(name), value);
    for (const [target, value] of statics) set(`${target} =`, value);
    for (const entry of weak) {
      const [holder, ...given] = entry.map((value) => writer.sourceOf(value));
      lines.push(`${holder}.${given.length > 1 ? "set" : "add"}(${given.join(", ")});`);
    }
    const source = writer.sourceOf(root);
    return { statements: [...lines, FILL, INSTANCE].join("\n"), root: source };
  }

  resolve(value: unknown): unknown {
    if (typeof value !== "object" || value === null || this.known(value)) return value;
    return this.cells.has(value) ? value : this.plan.standIn(value);
  }

  known(value: unknown): string | undefined {
    return NATIVES.get(value) ?? this.plan.given.get(value) ?? this.realm.tops.get(value)?.name;
  }

  shapeOf(value: unknown): Shape {
    if (typeof value === "symbol") return symbolShape(value);
    const object = value as object;
    const closure = this.realm.closures.get(object);
    if (closure) return withMembers(this.closureShape(closure), object, Object.keys(object));
    const type = this.reach.classOf(object);
    const isByName = this.reach.isReadByName(object);
    const keys = keysOf(object).filter(
      (key) => !isByName || (this.reach.named.has(key) && Reflect.get(object, key) !== undefined),
    );
    return shapeOf(object, keys, type?.name)!;
  }

  private closureShape({ template, capture }: Closure): Shape {
    const [self, ...variables] = capture((value) => this.cellOf(value));
    const { capturesThis, head, piece } = template;
    if (!capturesThis && variables.length === 0)
      return { parts: [], whole: () => head + this.textOf(piece) };
    const maker = this.makers.get(template) ?? `$make${this.makers.size}`;
    this.makers.set(template, maker);
    const call = capturesThis ? `${maker}.call` : maker;
    const parts = capturesThis ? [self, ...variables] : variables;
    return { parts, whole: (sources) => `${call}(${sources.join(", ")})` };
  }

  /** The cell is left in the variable itself, where the next closure that shares it finds it. */
  private cellOf(value: unknown): unknown {
    if (this.cells.has(value as object)) return value;
    const cell = { [CELL_MEMBER]: value };
    this.cells.add(cell);
    return cell;
  }

  private topSource(top: TopFunction | TopClass, value: unknown): string {
    if (this.plan.replaced.has(value)) {
      const other = this.known(this.plan.replaced.get(value));
      return `const ${top.name} = ${other ?? "void 0"};`;
    }
    if (!(top instanceof TopClass)) return this.textOf(top.piece());
    const members = top.members.flatMap((member) => this.memberSource(member));
    return `const ${top.name} = ${top.head}{${members.map((text) => `\n\t${text}`).join("")}\n};`;
  }

  private memberSource(member: Member): string[] {
    if (!this.reach.members.has(member)) return [];
    if (!this.plan.replaced.has(member.value)) return [this.textOf(member.piece())];
    const other = this.known(this.plan.replaced.get(member.value));
    const head = `${member.role === "static" ? "static " : ""}${keyOf(member.name ?? "")}`;
    return other ? [`${head}(...given) { return ${other}.apply(this, given); }`] : [];
  }

  private makerSource({ captured, head, piece }: Template, name: string): string {
    const parameters = captured.map((variable) => variable.name).join(", ");
    return `function ${name}(${parameters}) { return ${head}${this.textOf(piece)}; }`;
  }

  /** A test for a class that has no instances becomes false, and a bundler drops what it guards. */
  private textOf({ text }: Piece): string {
    return text.replace(INSTANCE_TEST, (test, name) => (this.unmade.has(name) ? "false" : test));
  }
}
