"use client";
import type { Json } from "@engine/json";

/** One field of an application's own leaf, as its clients describe it. */
export interface FieldDescription {
  field: string;
  name?: string | null;
  desc?: string | null;
  /** `string`, `int`, `long`, `float`, `double`, `boolean`, `list`, `map` or a class's name. */
  type?: string | null;
  /** What Floe's own clients add. */
  floe?: { required?: boolean; default?: Json; choices?: Json[] } | null;
}

/** An application's own leaf, in the format of Ice's catalog. */
export interface LeafDescription {
  clazz: string;
  name?: string | null;
  desc?: string | null;
  iceFields?: FieldDescription[] | null;
  hideFields?: FieldDescription[] | null;
}

const NONE: readonly LeafDescription[] = [];

/** The leaves that the app's clients have described. */
export function useLeafCatalog(_app: number): readonly LeafDescription[] {
  return NONE;
}
