import { isPlainName, mentions, nameText } from "@engine/feel/syntax/names";
import { definitionOfFunction } from "./boxed";
import { isCamunda } from "./camunda";
import { notImported, quoted, withoutTexts } from "./feel-text";
import { isGap, isPart, logicOf, nameOf, variableOf, type Model } from "./model";
import { serviceText } from "./services";
import { definitionText, resultTypeOf, typeOf } from "./types";
import { child, childrenNamed, type XmlElement } from "./xml";

/** What a name stands for. */
export type Meaning =
  | { is: "input" | "decision"; keys: string[]; type?: string }
  | { is: "let" | "type"; text(): string };

export type Meanings = ReadonlyMap<string, Meaning>;

const MOST_PREFIXES = 8;

/** Knows what each model's names stand for, and writes a node's `declarations`. */
export class Names {
  readonly notices = new Set<string>();
  private readonly made = new Map<Model, [string, Meaning][]>();
  private readonly texts = new Map<Meaning, string>();
  private readonly oddMembers: string[];

  /** `keys` has the fact of each input and decision. Those in `worked` are set by the rule. */
  constructor(
    models: readonly Model[],
    private readonly keys: ReadonlyMap<XmlElement, string[]>,
    private readonly isWorkedOut: (decision: XmlElement) => boolean,
  ) {
    this.oddMembers = [...new Set(models.flatMap(({ root }) => oddMembersIn(root)))];
  }

  private factOf(model: Model, element: XmlElement): Meaning {
    const is = element.name === "decision" && this.isWorkedOut(element) ? "decision" : "input";
    return { is, keys: this.keys.get(element) ?? [], type: typeOf(model, variableOf(element)) };
  }

  /** Camunda's decisions see only those that they require; their inputs are just variables. */
  private of(model: Model): [string, Meaning][] {
    const known = this.made.get(model);
    if (known) return known;
    const facts = [...(isCamunda(model) ? [] : model.all("decision")), ...model.all("inputData")];
    const each = (element: XmlElement, meaning: Meaning): [string, Meaning][] =>
      [...new Set([element, variableOf(element) ?? element].map(nameOf))].map((name) => [
        name,
        meaning,
      ]);
    const leftOut = (type: XmlElement) => (limit: string) =>
      void this.notices.add(`Type "${nameOf(type)}" has the limit ${limit}, which is not checked.`);
    const all = [
      ...model
        .all("itemDefinition")
        .flatMap((type) =>
          each(type, { is: "type", text: () => definitionText(model, type, leftOut(type)) }),
        ),
      ...facts.flatMap((element) => each(element, this.factOf(model, element))),
      ...model
        .all("businessKnowledgeModel")
        .flatMap((it) => each(it, { is: "let", text: () => knowledgeText(model, it) })),
      ...model
        .all("decisionService")
        .flatMap((it) => each(it, { is: "let", text: () => serviceText(model, it) })),
    ];
    this.made.set(model, all);
    return all;
  }

  /** What a decision requires comes before anything else of the same name. */
  around(model: Model, decision: XmlElement): Map<string, Meaning> {
    const meanings = new Map<string, Meaning>();
    const required = new Set([decision]);
    for (const element of required) {
      for (const part of model.requiredBy(element).filter(isPart)) {
        const isNear = element === decision || isCamunda(model);
        if (isNear && part.model === model && part.element.name === "decision")
          required.add(part.element);
      }
    }
    for (const element of [...required].slice(1).reverse()) {
      const meaning = this.factOf(model, element);
      for (const [name, other] of this.otherNames(model, element)) meanings.set(name, other);
      meanings.set(nameOf(element), meaning);
    }
    return meanings;
  }

  /** Camunda's models call a required decision by its id, or by the names of its outputs. */
  private otherNames(model: Model, decision: XmlElement): [string, Meaning][] {
    const keys = this.keys.get(decision) ?? [];
    const outputs = childrenNamed(child(decision, "decisionTable"), "output").map(nameOf);
    const all: [string, string[]][] = [
      [decision.attributes.id ?? "", keys],
      [nameOf(variableOf(decision)), keys],
      ...outputs.map((name): [string, string[]] => [
        name,
        outputs.length > 1 ? [...keys, name] : keys,
      ]),
    ];
    const isFree = (name: string): boolean => isCamunda(model) || !this.has(model, name);
    return all.flatMap(([name, path]) =>
      name && isFree(name) ? [[name, { is: "decision", keys: path }]] : [],
    );
  }

  has(model: Model, name: string): boolean {
    return this.of(model).some(([other, { is }]) => other === name && is !== "type");
  }

  /** The declarations that some sources need, and the facts among them. `own` is the node's fact. */
  declare(
    model: Model,
    sources: string[],
    nearer: Meanings,
    own: string,
  ): { text: string; facts: Meaning[] } {
    const found = new Map<string, [name: string, meaning: Meaning]>();
    const pending = [{ model, prefix: "", text: withoutTexts(sources.join("\n")) }];
    const add = (owner: Model, prefix: string, name: string, meaning: Meaning): void => {
      const id = `${meaning.is === "type"} ${prefix}${name}`;
      if (found.has(id) || (meaning.is === "decision" && meaning.keys[0] === own)) return;
      found.set(id, [prefix + name, meaning]);
      const text = "text" in meaning ? this.textOf(meaning) : meaning.type;
      if (text && prefix.split(".").length <= MOST_PREFIXES)
        pending.push({ model: owner, prefix, text: withoutTexts(text) });
    };
    for (const [name, meaning] of nearer)
      if (mentions(pending[0]!.text, name)) add(model, "", name, meaning);
    for (const { model: owner, prefix, text } of pending) {
      for (const { prefix: inner, model: other } of [
        { prefix: "", model: owner },
        ...owner.imports,
      ]) {
        for (const [name, meaning] of other ? this.of(other).toReversed() : [])
          if (other && mentions(text, inner + name)) add(other, prefix + inner, name, meaning);
      }
    }
    const members = this.oddMembers.filter((name) =>
      pending.some(({ text }) => text.includes(name)),
    );
    const entries = [...found.values()];
    const lines = [
      ...members.map((name) => `member ${nameText(name)};`),
      ...["type", "input", "decision", "let"].flatMap((is) =>
        entries
          .filter(([, meaning]) => meaning.is === is)
          .map(([name, meaning]) => this.lineOf(name, meaning)),
      ),
    ];
    return { text: lines.join("\n"), facts: entries.map(([, meaning]) => meaning) };
  }

  private textOf(meaning: Meaning & { text(): string }): string {
    const text = this.texts.get(meaning) ?? meaning.text();
    this.texts.set(meaning, text);
    return text;
  }

  private lineOf(name: string, meaning: Meaning): string {
    const head = `${meaning.is} ${nameText(name)}`;
    if ("text" in meaning) return `${head} = ${this.textOf(meaning)};`;
    const { keys, type } = meaning;
    const from = keys.length === 1 && keys[0] === name ? "" : ` from ${keys.map(quoted).join(".")}`;
    return `${head}${from}${type ? `: ${type}` : ""};`;
  }
}

function knowledgeText(model: Model, knowledge: XmlElement): string {
  const definition = child(knowledge, "encapsulatedLogic");
  const gap = model.requiredBy(knowledge).find(isGap);
  if (gap) return notImported(gap);
  if (!definition || !logicOf(definition)) return notImported("It has no logic");
  return definitionOfFunction(model, definition, resultTypeOf(model, variableOf(knowledge)));
}

/** The members, such as `Debt/Income`, whose end the parser cannot find unless it is told of them. */
function oddMembersIn(element: XmlElement): string[] {
  const isMember = /^(itemComponent|output|column|variable)$/.test(element.name);
  const keys =
    element.name === "text"
      ? element.text.matchAll(/[{,]\s{0,80}"?([^{}()[\],:"]{1,80}?)"? ?:/g)
      : [];
  const own = isMember ? [element.attributes.name ?? ""] : Array.from(keys, ([, key = ""]) => key);
  const odd = own.filter((name) => /^[\p{L}_]/u.test(name) && !isPlainName(name));
  return [...odd, ...element.children.flatMap(oddMembersIn)];
}
