import { DrlError, type Place } from "../error";

/** A piece of the application's Java that the rules use. */
export interface JavaUse {
  kind: "class" | "field" | "constant" | "method" | "constructor" | "builder" | "positions";
  /** Its class, or "" if the text does not tell. */
  owner: string;
  /** The member's name, or "" for what concerns the whole class. */
  name: string;
  at: Place;
  state: (typeof STATES)[number];
  /** One entry for each argument: a name that the text suggests for it, or "". */
  arguments?: string[];
  isStatic?: boolean;
}

/**
 * Least doubtful first. "plain" is JSON taken as it comes, in rules that show no sign of Java:
 * only a run can tell that something is amiss. What is "lacking" fails a run that reaches it.
 */
const STATES = ["described", "plain", "guessed", "lacking"] as const;

const REMEDIES = {
  method: "Describe it: as a formula, as a change to a field, or as only printing",
  constant: "Describe it: give its value, or list it in an enum",
  constructor: "Describe it: name the fields that its arguments fill",
  field: "Describe the enum, with this field for each constant",
  positions: "Describe it: name the fields in their order",
};

type Lacking = keyof typeof REMEDIES;

export function unmapped(kind: Lacking, name: string, at?: Place): DrlError {
  const thing = kind === "positions" ? "order of the fields of" : kind;
  const reason = `The ${thing} ${name} is Java code that Floe does not have. ${REMEDIES[kind]}.`;
  return new DrlError("unmapped", reason, at);
}

export function qualified(owner: string, name: string): string {
  return [owner, name].filter(Boolean).join(".");
}

export class Uses {
  private readonly byKey = new Map<string, JavaUse>();
  private isPaused = false;

  /** For code that is compiled only in case the facts call for it. */
  unnoted<Result>(compile: () => Result): Result {
    const { isPaused } = this;
    this.isPaused = true;
    try {
      return compile();
    } finally {
      this.isPaused = isPaused;
    }
  }

  note(use: JavaUse): void {
    if (this.isPaused) return;
    const key = `${use.kind} ${use.owner}.${use.name}/${use.arguments?.length}`;
    const known = this.byKey.get(key);
    if (!known || STATES.indexOf(use.state) > STATES.indexOf(known.state)) this.byKey.set(key, use);
  }

  get all(): JavaUse[] {
    return [...this.byKey.values()];
  }

  lacks(): DrlError[] {
    return this.all
      .filter(({ state }) => state === "lacking")
      .map(({ kind, owner, name, at, isStatic }) => {
        const shown = kind === "method" && !isStatic ? name : qualified(owner, name);
        return unmapped(kind as Lacking, shown, at);
      });
  }

  /** One warning for each class and kind of guess. */
  guesses(): DrlError[] {
    const groups = new Map<string, [JavaUse, ...JavaUse[]]>();
    for (const use of this.all.filter(({ state }) => state === "guessed")) {
      const key = `${use.kind === "field" ? "class" : use.kind} ${use.owner}`;
      if (groups.has(key)) groups.get(key)?.push(use);
      else groups.set(key, [use]);
    }
    return Array.from(groups.values(), (uses) => new DrlError("guess", word(uses), uses[0].at));
  }
}

function word(uses: [JavaUse, ...JavaUse[]]): string {
  const [{ kind, owner, name }] = uses;
  const members = uses.flatMap((use) => use.name || []);
  if (kind === "builder") {
    return `Floe takes ${owner}.builder() for a plain builder, whose calls each set the field of their name. Describe ${owner} to confirm it.`;
  }
  if (kind === "method") {
    return `Floe takes ${owner} for an enum, so ${owner}.${name} gives its argument back. Describe ${owner} to confirm it.`;
  }
  if (kind === "constant") {
    const all = members.map((each) => qualified(owner, each)).join(", ");
    return `Floe takes ${all} to belong to an enum, so ${name} is the text "${name}". Describe the enum, or give each constant's value.`;
  }
  const fields = `takes ${members.join(", ")} for plain JSON, null where it is missing`;
  if (uses.every((use) => use.kind === "field")) {
    return `In ${owner}, Floe ${fields}. Describe each field, with any default or formula.`;
  }
  const also = members.length > 0 ? `, and ${fields}` : "";
  return `The class ${owner} is not described. Floe knows of no subclass, default or computed field${also}. Describe it.`;
}
