import { z } from "zod";

/** The way to a member of a definition, such as `["states", 0, "actions", 1, "next_state"]`. */
export type Path = (string | number)[];

/** Something wrong with a definition, and where. An error blocks deploying; a warning does not. */
export interface WorkflowProblem {
  code: string;
  severity: "error" | "warning";
  /** Says what is wrong and what to do about it. */
  message: string;
  path: Path;
}

export function error(code: string, path: Path, message: string): WorkflowProblem {
  return { code, severity: "error", message, path };
}

export function warning(code: string, path: Path, message: string): WorkflowProblem {
  return { code, severity: "warning", message, path };
}

export function errorsOf(problems: WorkflowProblem[]): WorkflowProblem[] {
  return problems.filter(({ severity }) => severity === "error");
}

/** @example describeProblem(problem) // 'states[0].actions[1].next_state: There is no state…' */
export function describeProblem({ path, message }: WorkflowProblem): string {
  return path.length > 0 ? `${z.core.toDotPath(path)}: ${message}` : message;
}
