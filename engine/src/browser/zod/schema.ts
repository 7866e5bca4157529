export type Path = (string | number)[];

export interface Issue {
  path: Path;
  message: string;
  /** True if the value is of the right kind, so that further checks make sense. */
  continues?: boolean;
}

/** A message of the schema's own, in any of the ways that zod takes one. */
export type Wording = string | { error?: string; message?: string; path?: Path };

export type Read = (value: unknown, issues: Issue[], path: Path) => unknown;

export function issueAt(path: Path, usual: string, wording?: Wording): Issue {
  if (typeof wording !== "object") return { path, message: wording ?? usual };
  const message = wording.error ?? wording.message ?? usual;
  return { path: [...path, ...(wording.path ?? [])], message };
}

export class Schema {
  constructor(
    readonly read: Read,
    /** What the schema says of any check that has no words of its own. */
    private readonly wording?: Wording,
  ) {}

  safeParse(value: unknown): { success: boolean; data?: unknown; error?: { issues: Issue[] } } {
    const issues: Issue[] = [];
    const data = this.read(value, issues, []);
    return issues.length > 0 ? { success: false, error: { issues } } : { success: true, data };
  }

  parse(value: unknown): unknown {
    const { data, error } = this.safeParse(value);
    if (error) throw new TypeError(error.issues[0]?.message);
    return data;
  }

  optional(): Schema {
    return this.passing((value) => value === undefined);
  }

  nullable(): Schema {
    return this.passing((value) => value === null);
  }

  nullish(): Schema {
    return this.passing((value) => value == null);
  }

  default(usual: unknown): Schema {
    return new Schema((value, ...rest) =>
      value === undefined ? usual : this.read(value, ...rest),
    );
  }

  transform(change: (value: unknown) => unknown): Schema {
    return new Schema((value, issues, path) => {
      const { length } = issues;
      const read = this.read(value, issues, path);
      return issues.length > length ? read : change(read);
    });
  }

  refine(holds: (value: never) => unknown, wording?: Wording): Schema {
    return this.checking((value) => !holds(value) && "Invalid input", wording);
  }

  regex(pattern: RegExp, wording?: Wording): Schema {
    const message = `Invalid string: must match pattern ${pattern}`;
    return this.checking((text) => !pattern.test(text) && message, wording);
  }

  min(least: number, wording?: Wording): Schema {
    return this.bounded("small", `>=${least}`, (size) => size >= least, wording);
  }

  max(most: number, wording?: Wording): Schema {
    return this.bounded("big", `<=${most}`, (size) => size <= most, wording);
  }

  positive(wording?: Wording): Schema {
    return this.bounded("small", ">0", (size) => size > 0, wording);
  }

  private passing(passes: (value: unknown) => boolean): Schema {
    return new Schema((value, ...rest) => (passes(value) ? value : this.read(value, ...rest)));
  }

  private bounded(
    fault: string,
    bound: string,
    holds: (size: number) => boolean,
    wording?: Wording,
  ): Schema {
    return this.checking((value: number | string | unknown[]) => {
      if (typeof value === "number")
        return !holds(value) && `Too ${fault}: expected number to be ${bound}`;
      const [kind, unit] = Array.isArray(value) ? ["array", "items"] : ["string", "characters"];
      return !holds(value.length) && `Too ${fault}: expected ${kind} to have ${bound} ${unit}`;
    }, wording);
  }

  private checking(faultOf: (value: never) => string | false, wording = this.wording): Schema {
    return new Schema((value, issues, path) => {
      const { length } = issues;
      const read = this.read(value, issues, path);
      const fault =
        issues.slice(length).every(({ continues }) => continues) && faultOf(read as never);
      if (fault) issues.push({ ...issueAt(path, fault, wording), continues: true });
      return read;
    }, this.wording);
  }
}
