/** What would settle an ambiguous file: a reading option and the values that it may take. */
export interface Question {
  option: string;
  choices: { value: string; label: string }[];
}

/** A user's file that cannot be read as it is. The message names the place and the remedy. */
export class ImportError extends Error {
  override readonly name = "ImportError";

  constructor(
    readonly code: string,
    message: string,
    readonly question?: Question,
  ) {
    super(message);
  }
}
