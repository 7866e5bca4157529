import { nameText } from "@engine/feel/syntax/names";
import { contextText, functionText, partText } from "./boxed";
import { notImported, typed } from "./feel-text";
import { isGap, isPart, nameOf, variableOf, type Model, type Part } from "./model";
import { resultTypeOf, typeOf } from "./types";
import type { XmlElement } from "./xml";

/** The decisions behind a service's outputs, each after those that it requires. */
function decisionsIn(outputs: Part[], inputs: Part[]): (Part | string)[] {
  const seen = new Set(inputs.map(({ element }) => element));
  const visit = (found: Part | string): (Part | string)[] => {
    if (!isPart(found)) return [found];
    const { model, element } = found;
    if (element.name !== "decision" || seen.has(element)) return [];
    seen.add(element);
    return [...model.requiredBy(element).flatMap(visit), found];
  };
  return outputs.flatMap(visit);
}

/** A decision service as a function of its inputs, for the decisions that call it. */
export function serviceText(model: Model, service: XmlElement): string {
  const outputs = model.referenced(service, "outputDecision");
  const inputs = ["inputData", "inputDecision"].flatMap((kind) => model.referenced(service, kind));
  const inner = decisionsIn(outputs.filter(isPart), inputs.filter(isPart));
  const gap = [...outputs, ...inputs, ...inner].find(isGap);
  if (gap) return notImported(gap);
  const decisions = inner.filter(isPart);
  if (decisions.some((part) => part.model !== model))
    return notImported("It is a service that holds a decision of another model");

  const params = inputs.filter(isPart).map(({ model: owner, element }): [string, string?] => {
    const prefix = model.imports.find((each) => each.model === owner)?.prefix ?? "";
    return [
      prefix + nameOf(element),
      owner === model ? typeOf(model, variableOf(element)) : undefined,
    ];
  });
  const steps = decisions.map(({ element }): [string, string] => [
    nameOf(element),
    partText(model, element, variableOf(element)),
  ]);
  const names = outputs.filter(isPart).map(({ element }) => nameOf(element));
  const result =
    names.length === 1
      ? nameText(names[0]!)
      : contextText(names.map((name) => [name, nameText(name)]));
  return functionText(
    params,
    typed(contextText(steps, result), resultTypeOf(model, variableOf(service))),
  );
}
