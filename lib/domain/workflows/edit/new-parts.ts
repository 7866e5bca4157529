import type { Action, Field, State } from "../definition";

export function newState(name: string, title: string): State {
  return { name, meta: { title }, actions: [], events: [], jobs: [] };
}

export function newAction(name: string, title: string): Action {
  const fields = { required_fields: [], optional_fields: [], send_fields: [] };
  return { name, meta: { title }, type: "local", ...fields };
}

export function newField(name: string, title: string): Field {
  return { name, meta: { title }, type: "string", validation: [] };
}

/** The name that rules and programs use for something with this title: "Sent back" is sent_back. */
export function nameFor(title: string, taken: readonly string[] = []): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["untitled"];
  const base = [...words.join("_")].slice(0, 45).join("");
  let name = base;
  for (let count = 2; taken.includes(name); count++) name = `${base}_${count}`;
  return name;
}

export function namesOf(parts: readonly { name: string }[]): string[] {
  return parts.map(({ name }) => name);
}
