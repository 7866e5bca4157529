import { ImportError } from "../sheets/import-error";
import { fromFirstVersion } from "./first-version";
import { child, childrenNamed, readXml, type XmlElement } from "./xml";

const LOGIC =
  /^(decisionTable|literalExpression|context|invocation|list|relation|functionDefinition|conditional|filter|for|some|every)$/;

export function isLogic({ name }: XmlElement): boolean {
  return LOGIC.test(name);
}

/** The boxed expression inside a decision, a binding or a context's entry. */
export function logicOf(element: XmlElement | undefined): XmlElement | undefined {
  return element?.children.find(isLogic);
}

export function nameOf(element: XmlElement | undefined): string {
  return (element?.attributes.name ?? element?.attributes.id ?? "").trim().replace(/\s+/g, " ");
}

export interface ModelFile {
  name: string;
  bytes: Uint8Array;
}

export interface Import {
  /** What stands before the names of its parts, with the dot. */
  prefix: string;
  namespace: string;
  /** Its file, as far as the importing model tells. */
  title: string;
  /** Undefined if none of the files is that model. */
  model: Model | undefined;
}

/** A decision, an input, a knowledge model or a service, and the model that it belongs to. */
export interface Part {
  model: Model;
  element: XmlElement;
}

type Kind =
  "inputData" | "decision" | "businessKnowledgeModel" | "decisionService" | "itemDefinition";

/** A DMN model's parts. Versions 1.1 to 1.5 differ in little but their namespaces. */
export class Model {
  readonly root: XmlElement;
  readonly imports: Import[] = [];
  private readonly byId = new Map<string, XmlElement>();
  private readonly types = new Map<string, XmlElement>();

  constructor(readonly file: ModelFile) {
    const root = readXml(file.bytes);
    this.root = root.name === "Definitions" ? fromFirstVersion(root) : root;
    if (this.root.name !== "definitions" || child(this.root, "process")) {
      const remedy = "Choose the .dmn file that your modeller saves.";
      throw new ImportError("not_dmn", `The file is not a DMN model. ${remedy}`);
    }
    for (const element of this.root.children) this.byId.set(element.attributes.id ?? "", element);
    for (const type of this.all("itemDefinition")) this.types.set(nameOf(type), type);
  }

  get namespace(): string {
    return this.root.attributes.namespace ?? "";
  }

  all(kind: Kind): XmlElement[] {
    return childrenNamed(this.root, kind);
  }

  typeNamed(name: string): XmlElement | undefined {
    return this.types.get(name);
  }

  /** Finds this model's imports among the others. Those of XML schemas and PMML are no models. */
  link(others: readonly Model[]): void {
    for (const { attributes } of childrenNamed(this.root, "import")) {
      const { name = "", namespace = "", locationURI = "", importType = "DMN" } = attributes;
      if (!/DMN/i.test(importType)) continue;
      const fileName = locationURI.split("/").at(-1);
      const fitting = others.filter((it) => it !== this && it.namespace === namespace);
      const named = fitting.find(({ file }) => file.name.split(/[\\/]/).at(-1) === fileName);
      if (fitting.length > 1 && !named) {
        const files = fitting.map(({ file }) => file.name).join(", ");
        const message = `Several files are the model ${namespace}: ${files}. Give only one of them.`;
        throw new ImportError("ambiguous", message);
      }
      const title = fileName || name || namespace;
      this.imports.push({
        prefix: name && `${name}.`,
        namespace,
        title,
        model: named ?? fitting[0],
      });
    }
  }

  /** What a reference leads to, or else why it leads nowhere. */
  follow({ attributes: { href = "" } }: XmlElement): Part | string {
    const at = href.lastIndexOf("#");
    const [namespace, id] = [href.slice(0, Math.max(at, 0)), href.slice(at + 1)];
    const from = this.imports.find((each) => each.namespace === namespace);
    const model = from ? from.model : this;
    const element = model?.byId.get(id);
    if (model && element) return { model, element };
    return from && !model
      ? `It needs the model ${from.title}, whose file was not given`
      : `It needs ${href}, which is in none of the files`;
  }

  /** What a decision or a knowledge model requires. */
  requiredBy(element: XmlElement): (Part | string)[] {
    return element.children
      .filter(({ name }) => name === "informationRequirement" || name === "knowledgeRequirement")
      .flatMap(({ children }) => children.filter(({ name }) => name.startsWith("required")))
      .flatMap((reference) => {
        const found = this.follow(reference);
        // An input that was deleted from this model is read as a fact all the same.
        const isOwnInput =
          reference.name === "requiredInput" && reference.attributes.href?.[0] === "#";
        return isGap(found) && isOwnInput ? [] : [found];
      });
  }

  /** A service's inputs or outputs of one kind. */
  referenced(service: XmlElement, kind: string): (Part | string)[] {
    return childrenNamed(service, kind).map((reference) => this.follow(reference));
  }
}

export const isPart = (found: Part | string): found is Part => typeof found !== "string";
export const isGap = (found: Part | string): found is string => !isPart(found);

export function variableOf(element: XmlElement): XmlElement | undefined {
  return child(element, "variable");
}
