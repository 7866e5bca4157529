export interface Finding {
  code: string;
  /** An error loses data, or stops or misleads a server or a client. A warning does not. */
  severity: "error" | "warning";
  /** A path from the top of the store, or a rule. */
  place: string;
  /** What is wrong, and what to do unless `repair` does it. */
  message: string;
  repair?: () => Promise<unknown>;
}

type Describe = (
  code: string,
  place: string,
  message: string,
  repair?: Finding["repair"],
) => Finding;

const finding =
  (severity: Finding["severity"]): Describe =>
  (code, place, message, repair) => ({ code, severity, place, message, repair });

export const error: Describe = finding("error");
export const warning: Describe = finding("warning");

export function corrupt(place: string, reason: string): Finding {
  return error("corrupt_file", place, `It cannot be read (${reason}). Restore it from a backup.`);
}
