import type { Value } from "../java/value";
import type { Match } from "./agenda";
import type { Join } from "./join";

/** One member of working memory. */
export class Fact {
  /** The joins that hold it. */
  readonly joins: Join[] = [];
  /** The matches that keep a logically inserted fact in being. */
  reasons: Set<Match> | undefined;
  removed = false;

  constructor(
    readonly id: number,
    readonly type: string,
    readonly value: Value,
  ) {}
}

/** The watch keys of the fields that an update touched, or all of them. */
export type Changed = ReadonlySet<string> | "all";
