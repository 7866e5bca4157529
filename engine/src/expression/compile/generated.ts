import { Fault } from "../../tree/fault";

export const BANNED = {
  code: "no_code_generation",
  message:
    "This platform forbids making code while it runs, as Cloudflare Workers, Vercel's edge and " +
    'a strict content policy do. Compile the rules ahead of time with "floe build".',
} as const;

/** The one place where text becomes code. */
export function generated(parameters: string, body: string): (...values: unknown[]) => unknown {
  try {
    return new Function(parameters, body) as (...values: unknown[]) => unknown;
  } catch (error) {
    throw error instanceof EvalError ? new Fault(BANNED.code, BANNED.message, true) : error;
  }
}

/** Asked each time: a Worker may make code while it starts, and not later. */
export function canGenerate(): boolean {
  try {
    generated("", "");
    return true;
  } catch {
    return false;
  }
}
