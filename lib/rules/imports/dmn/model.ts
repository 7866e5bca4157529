import { ImportError } from "../sheets/import-error";
import type { Term } from "./feel/term";
import { child, childrenNamed, textIn, type XmlElement } from "./xml";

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

/** A DMN model's parts. The five versions differ in little but their namespaces. */
export class Model {
  constructor(readonly root: XmlElement) {
    if (root.name !== "definitions" || !child(root, "decision")) {
      throw new ImportError("not_dmn", "The file is not a DMN model, or holds no decision.");
    }
  }

  all(kind: "inputData" | "decision" | "businessKnowledgeModel" | "itemDefinition"): XmlElement[] {
    return childrenNamed(this.root, kind);
  }

  requiredBy(decision: XmlElement): XmlElement[] {
    return childrenNamed(decision, "informationRequirement")
      .flatMap((requirement) => childrenNamed(requirement, "requiredDecision"))
      .map(({ attributes: { href = "" } }) => {
        const found = this.all("decision").find(
          ({ attributes }) => attributes.id === href.split("#").at(-1),
        );
        if (found) return found;
        const message = `Decision "${nameOf(decision)}" requires ${href}, which is not in this file. Imports of other models are not supported.`;
        throw new ImportError("unsupported", message);
      });
  }

  /** The decisions, each after those that it requires. */
  inOrder(): XmlElement[] {
    const done = new Set<XmlElement>();
    const visit = (decision: XmlElement, path: XmlElement[]): void => {
      if (path.includes(decision)) {
        const names = [...path.slice(path.indexOf(decision)), decision].map(nameOf).join(" → ");
        throw new ImportError("cycle", `These decisions require each other: ${names}.`);
      }
      if (done.has(decision)) return;
      for (const required of this.requiredBy(decision)) visit(required, [...path, decision]);
      done.add(decision);
    };
    for (const decision of this.all("decision")) visit(decision, []);
    return [...done];
  }

  /** The element and the item definitions that its type refers to, nearest first. */
  typeChain(element: XmlElement | undefined): XmlElement[] {
    const chain: XmlElement[] = [];
    for (let at = element; at && !chain.includes(at);) {
      chain.push(at);
      const name = typeName(at);
      at = this.all("itemDefinition").find((definition) => nameOf(definition) === name);
    }
    return chain;
  }

  typeOf(element: XmlElement | undefined): Term["type"] {
    const chain = this.typeChain(element);
    if (chain.some(({ attributes }) => attributes.isCollection === "true")) return "list";
    return chain.some((link) => /^date( and time|Time)?$/.test(typeName(link)))
      ? "date"
      : undefined;
  }

  allowedValues(element: XmlElement | undefined): string {
    return (
      this.typeChain(element)
        .map((link) => textIn(child(link, "allowedValues")))
        .find(Boolean) ?? ""
    );
  }

  /** Every member name that a type or a table's outputs declare. */
  members(): Map<string, Term["type"]> {
    const members = new Map<string, Term["type"]>();
    const pending = [this.root];
    for (const element of pending) {
      const isMember = element.name === "itemComponent" || element.name === "output";
      if (isMember && element.attributes.name) members.set(nameOf(element), this.typeOf(element));
      if (element.name !== "rule") for (const inner of element.children) pending.push(inner);
    }
    return members;
  }
}

/** DMN 1.1 writes `feel:number` and `tns:tLoan`. */
function typeName(element: XmlElement): string {
  const reference = element.attributes.typeRef ?? child(element, "typeRef")?.text ?? "";
  return reference.trim().replace(/^.*[:}]/, "");
}
