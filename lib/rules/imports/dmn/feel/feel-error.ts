/** FEEL that is wrong, or beyond what Floe translates. The importer adds the place. */
export class FeelError extends Error {
  override readonly name = "FeelError";
}

export function unsupported(what: string): never {
  throw new FeelError(
    `${what} is not supported. Rewrite it more simply, or send the value as a fact.`,
  );
}
