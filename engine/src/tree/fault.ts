/** A failure that the engine names. A fatal one ends the run whatever handlers the nodes have. */
export class Fault extends Error {
  override name = "Fault";

  constructor(
    readonly code: string,
    message: string,
    readonly fatal = false,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  try {
    return String(error);
  } catch {
    return "Something that is not an Error was thrown.";
  }
}
