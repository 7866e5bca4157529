import type { Json } from "@engine/json";

// A draft's fields may be half written, or come from another program.

export const textIn = (value: unknown): string => (typeof value === "string" ? value : "");
export const listIn = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
