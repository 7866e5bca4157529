import { quotePath } from "@engine/expression/syntax/quote";
import type { FeelFunction } from "./functions";
import type { Term } from "./term";

/** What a name stands for: a fact at a path, or an expression that is put in its place. */
export type Binding = { keys: readonly string[]; type?: Term["type"] } | Term;

export interface Scope {
  names: ReadonlyMap<string, Binding>;
  functions: ReadonlyMap<string, FeelFunction>;
  /** The members that the model's types declare, with their own types. */
  members: ReadonlyMap<string, Term["type"]>;
  /** Hears of each name that the model does not declare, which is read as a fact. */
  onUndeclared?: (name: string) => void;
}

export function withNames(scope: Scope, names: Iterable<readonly [string, Binding]>): Scope {
  return { ...scope, names: new Map([...scope.names, ...names]) };
}

export function termOf(binding: Binding): Term {
  if (!("keys" in binding)) return binding;
  return { code: quotePath(binding.keys), guards: [], type: binding.type };
}
