import { plainValue } from "@engine/feel/plain-cells";
import { closed, quoted } from "./feel-text";
import { nameOf, type Model } from "./model";
import { child, childrenNamed, textIn } from "./xml";

// Camunda's modeller is the most used, and its engines read a few things in their own way.

export function isCamunda({ namespace }: Model): boolean {
  return namespace.includes("camunda.org");
}

/** Camunda 7 converts each input and output to its column's type. Camunda 8 pays types no heed. */
export function convertsTypes(model: Model): boolean {
  return isCamunda(model) && model.root.attributes.executionPlatform !== "Camunda Cloud";
}

/** Early models for Camunda 8 do not say so, so where that makes a difference it is a guess. */
export function conversionNotices(model: Model): string[] {
  if (!convertsTypes(model) || model.root.attributes.executionPlatform) return [];
  return model.all("decision").flatMap((decision) => {
    const table = child(decision, "decisionTable");
    const rows = childrenNamed(table, "rule").map((rule) => childrenNamed(rule, "outputEntry"));
    const isChanged = childrenNamed(table, "output").some(
      ({ attributes }, at) =>
        attributes.typeRef === "string" &&
        rows.some((row) => /^(-?[\d.]+|true|false)$/.test(textIn(row[at]))),
    );
    if (!isChanged || table?.attributes.aggregation) return [];
    return `Decision "${nameOf(decision)}" has numbers or booleans in a column of type string. They become texts, as in Camunda 7.`;
  });
}

/** A result cell as Camunda 7 would give it. */
export function converted(cell: string, type: string | undefined): string {
  const value = cell === "" ? null : plainValue(cell);
  if (value === null) return cell;
  if (type === "string" && value === undefined) return `string(${closed(cell)})`;
  if (typeof value !== "string") return type === "string" ? quoted(cell) : cell;
  const isMeant =
    type === "number"
      ? /^-?\d+(\.\d+)?$/.test(value)
      : type === "boolean" && /^(true|false)$/.test(value);
  return isMeant ? value : cell;
}

/** True if a text column's cells could match a number or a boolean once it is made a text. */
export function comparesAsText(cells: readonly string[]): boolean {
  return cells.some((cell) => /"(?:true|false|-?\d+(?:\.\d+)?)"/.test(cell));
}
