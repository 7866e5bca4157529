import { isGap, isPart, logicOf, nameOf, variableOf, type Model, type Part } from "./model";
import { Names } from "./names";
import { review } from "./review";
import { keyFor, StepWriter, type Step } from "./steps";
import type { XmlElement } from "./xml";

export interface Planned extends Part {
  /** With the name of its import, for a decision of another model. */
  name: string;
  key: string;
  steps: Step[];
  /** Why it cannot be taken. */
  problem?: string;
}

/** Each model that this one imports, at any depth, with what stands before its names. */
function prefixesFrom(main: Model): Map<Model, string> {
  const prefixes = new Map([[main, ""]]);
  for (const [{ imports }, before] of prefixes) {
    for (const { model, prefix } of imports)
      if (model && !prefixes.has(model)) prefixes.set(model, before + prefix);
  }
  return prefixes;
}

/** Works out which nodes some decisions need, and in what order. */
export class Plan {
  /** Each after those that it needs. */
  readonly decisions = new Map<XmlElement, Planned>();
  readonly notices = new Set<string>();
  readonly names: Names;
  /** The names that are read as inputs, though a decision's result would go there. */
  readonly clashes = new Set<string>();
  /** The facts that the decisions read, and whether the model declares each as an input. */
  readonly reads = new Map<string, boolean>();
  private readonly prefixes: Map<Model, string>;
  private readonly keys = new Map<XmlElement, string[]>();
  private readonly byKey = new Map<string, Part>();
  private readonly open: XmlElement[] = [];

  /** The decisions in `given` come as facts. No result goes into a fact named in `taken`. */
  constructor(
    main: Model,
    private readonly given: ReadonlySet<XmlElement>,
    taken: ReadonlySet<string> = new Set(),
  ) {
    this.prefixes = prefixesFrom(main);
    this.nameResults(new Set([...taken, ...this.nameInputs()]));
    this.names = new Names([...this.prefixes.keys()], this.keys, (it) => this.isWorkedOut(it));
  }

  isWorkedOut(decision: XmlElement): boolean {
    return logicOf(decision) !== undefined && !this.given.has(decision);
  }

  keyOf(element: XmlElement): string {
    return this.keys.get(element)?.join(".") ?? "";
  }

  /** An imported input has its bare name, unless a nearer model's has that. */
  private nameInputs(): string[] {
    const owners = new Map<string, Model>();
    for (const [model, prefix] of this.prefixes) {
      const sent = model.all("decision").filter((it) => !this.isWorkedOut(it));
      for (const input of [...model.all("inputData"), ...sent]) {
        const name =
          input.name === "decision" ? keyFor(nameOf(input)) : nameOf(variableOf(input) ?? input);
        const isFree = (owners.get(name) ?? model) === model;
        if (isFree) owners.set(name, model);
        this.keys.set(input, [...(isFree ? [] : prefix.split(".").slice(0, -1)), name]);
      }
    }
    return [...this.keys.values()].map(([first = ""]) => first);
  }

  private nameResults(taken: Set<string>): void {
    for (const [model, prefix] of this.prefixes) {
      for (const element of model.all("decision").filter((it) => this.isWorkedOut(it))) {
        const name = keyFor(prefix + nameOf(element)) || "Decision";
        let key = name;
        for (let count = 1; taken.has(key); count++)
          key = `${name} result${count > 1 ? ` ${count}` : ""}`;
        taken.add(key);
        this.keys.set(element, [key]);
        this.byKey.set(key, { model, element });
      }
    }
  }

  /** Adds a decision, after all that it needs. Undefined for one that comes as a fact. */
  add({ model, element }: Part): Planned | undefined {
    const name = (this.prefixes.get(model) ?? "") + nameOf(element);
    if (!logicOf(element))
      this.notices.add(`Decision "${name}" has no logic, so its result has to be sent as a fact.`);
    if (!this.isWorkedOut(element) || this.decisions.has(element))
      return this.decisions.get(element);
    const key = this.keyOf(element);
    const target = {
      name,
      key,
      variable: variableOf(element),
      nearer: this.names.around(model, element),
    };
    const steps = new StepWriter(model, this.names, key).write(logicOf(element), target);
    const planned: Planned = { model, element, name, key, steps };
    const required = model.requiredBy(element);
    const gap = required.find(isGap);
    if (gap) planned.problem = `${gap}.`;
    const needed = [
      ...required.filter(isPart),
      ...steps.flatMap((step) => this.check(step, planned)),
    ];
    this.open.push(element);
    for (const part of needed.filter((it) => it.element.name === "decision")) {
      const problem = this.need(part);
      planned.problem ??= problem;
    }
    this.open.pop();
    this.decisions.set(element, planned);
    return planned;
  }

  /** What keeps a decision from using this one. */
  private need(part: Part): string | undefined {
    const at = this.open.indexOf(part.element);
    if (at >= 0) {
      const names = [...this.open.slice(at), part.element].map(nameOf).join(" → ");
      return `These decisions require each other: ${names}.`;
    }
    const other = this.add(part);
    return other?.problem && `It needs "${other.name}".`;
  }

  /** Notes what is wrong with a step, and gives the other decisions that it reads. */
  private check(step: Step, planned: Planned): Part[] {
    const { problem, warnings, reads } = review(step);
    const place = step.name === planned.name ? "" : `${step.name}. `;
    if (problem) planned.problem ??= place + problem;
    for (const warning of warnings) this.notices.add(`Decision "${planned.name}": ${warning}.`);
    const roleOf = (name: string): string | undefined =>
      step.meanings.find((meaning) => "keys" in meaning && meaning.keys[0] === name)?.is;
    const columns = Array.isArray(step.does) ? [] : step.does.inputs.map((it) => it.expression);
    for (const name of reads) {
      if (roleOf(name) !== "decision" && !planned.problem)
        this.reads.set(name, this.reads.get(name) || roleOf(name) === "input");
      if (roleOf(name) !== "decision" && this.byKey.has(name)) this.clashes.add(name);
      if (!roleOf(name) && !columns.some((source) => source.includes(name)))
        this.notices.add(
          `Decision "${planned.name}" reads ${name}, which the model does not declare, as a fact.`,
        );
    }
    const others = reads.filter((name) => roleOf(name) === "decision" && name !== planned.key);
    return others.flatMap((name) => this.byKey.get(name) ?? []);
  }
}
