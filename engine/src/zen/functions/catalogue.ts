import { AMOUNTS } from "./amounts";
import { COLLECTIONS, CONVERSIONS } from "./collections";
import { DATE } from "./dates";
import type { Definition } from "./definition";
import { TEXTS } from "./texts";
import { TIMESTAMPS } from "./timestamps";

export function functionNamed(name: string): Definition | undefined {
  const groups = [AMOUNTS, TEXTS, COLLECTIONS, CONVERSIONS, TIMESTAMPS];
  return name === "d" ? DATE : groups.find((group) => Object.hasOwn(group, name))?.[name];
}
