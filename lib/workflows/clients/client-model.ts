import type { Action, Definition, Field } from "@/lib/domain/workflows/definition";
import { fieldsOfAction } from "@/lib/domain/workflows/form";

export interface ClientField extends Field {
  required: boolean;
}

/** One method for each action name, however many states have an action of that name. */
export interface ClientAction {
  name: string;
  fields: ClientField[];
  needsMessage: boolean;
}

export function clientActions(definition: Definition): ClientAction[] {
  const byName = new Map<string, Action[]>();
  for (const action of definition.states
    .flatMap((state) => state.actions)
    .filter(({ automatic }) => !automatic))
    byName.set(action.name, [...(byName.get(action.name) ?? []), action]);
  return [...byName].map(([name, actions]) => ({
    name,
    fields: [...new Set(actions.flatMap((action) => fieldsOfAction(definition, action)))]
      .filter(({ formula }) => !formula)
      .map((field) => ({
        ...field,
        required: actions.every((action) => action.required_fields.includes(field.name)),
      })),
    needsMessage: actions.every((action) => action.message_required),
  }));
}

/** The ASCII words of a name, in lower case. Nothing else of it may reach an identifier. */
export function wordsOf(name: string, fallback: string): string[] {
  const plain = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z\d])([A-Z])/g, "$1 $2");
  const words = plain.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return /^[a-z]/.test(words[0] ?? "") ? words : [fallback, ...words];
}

export function pascalCase(words: string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** Gives out identifiers, each once and none of them reserved. */
export function identifiers(reserved: string[]): (wanted: string) => string {
  const used = new Set(reserved);
  return (wanted) => {
    let name = wanted;
    for (let count = 1; used.has(name); count++) name = `${wanted}_${count === 1 ? "" : count}`;
    used.add(name);
    return name;
  };
}

/** A string literal that means the same in Python and TypeScript. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** What a client needs to know of its server, but for the address and a token. */
export interface ClientTarget {
  app: number;
  /** The header that carries the token. */
  header: string;
}
