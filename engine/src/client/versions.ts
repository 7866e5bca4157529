import type { Problem } from "../tree/problem";
import type { Program } from "../tree/program";

export interface Version {
  version: number;
  program: Program;
}

type RuleProblem = Problem & { rule: number };

/**
 * Decides which version a client runs. A version that breaks a rule is refused whole. The next
 * one that breaks nothing more is taken, and in it each rule that is still broken keeps its last
 * good form. Rules that were broken when the client started have none, and fail when reached.
 */
export class Versions {
  /** The newest version read, which the next change applies to. */
  newest: Version;
  running: Version;
  /** The newest version's errors. */
  errors: readonly RuleProblem[];
  heldRules: readonly number[] = [];
  /** The errors that the running rules have. */
  private tolerated: readonly RuleProblem[];
  private refused = false;

  /** A pinned client keeps running its first version. */
  constructor(
    first: Version,
    readonly isPinned = false,
  ) {
    this.newest = first;
    this.running = answering(first);
    this.errors = this.tolerated = errorsOf(first.program);
  }

  get refusedVersion(): number | undefined {
    return this.refused ? this.newest.version : undefined;
  }

  offer({ version, program }: Version): void {
    if (this.isPinned) {
      this.newest = { version, program };
      return;
    }
    const errors = errorsOf(program);
    const [known, tolerated] = [keysOf(this.errors), keysOf(this.tolerated)];
    const changed = new Set(program.changedRules);
    const breaks = errors.filter((error) => {
      // Deleting a rule must stop it, even though its callers then fail.
      const lostCallee = error.code === "missing_rule" && !changed.has(error.rule);
      return !tolerated.has(keyOf(error)) && (known.has(keyOf(error)) || !lostCallee);
    });
    const readAgain = this.refused && version === this.newest.version;
    this.refused = breaks.some((error) => readAgain || !known.has(keyOf(error)));
    this.newest = { version, program };
    this.errors = errors;
    if (this.refused) return;

    const held = new Set(breaks.map(({ rule }) => rule));
    const kept = held.size > 0 ? program.withRulesOf(this.running.program, held) : program;
    this.running = answering({ version, program: kept });
    this.heldRules = [...held];
    this.tolerated = [
      ...this.tolerated.filter(({ rule }) => held.has(rule)),
      ...errors.filter(({ rule }) => !held.has(rule)),
    ];
  }
}

function answering({ version, program }: Version): Version {
  return { version, program: program.asVersion(version) };
}

/** A node that no running rule holds harms nobody. */
function errorsOf(program: Program): RuleProblem[] {
  return program.problems().filter((problem): problem is RuleProblem => {
    const { severity, rule } = problem;
    return severity === "error" && rule !== undefined && program.rule(rule)?.enabled === true;
  });
}

function keyOf({ rule, node, code }: RuleProblem): string {
  return `${rule} ${node} ${code}`;
}

function keysOf(errors: readonly RuleProblem[]): Set<string> {
  return new Set(errors.map(keyOf));
}
