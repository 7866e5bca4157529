import { spendBudget } from "../../budget";
import { copyMembers, setMember } from "../../roam/copy";
import { DrlError } from "../error";
import type { Classes } from "./classes";
import { Guesses } from "./guesses";
import { isContainer, type Container, type Fields, type Value } from "./value";

/** What Java would know about an object, and JSON cannot say. */
interface Note {
  type?: string;
  /** It is or was in working memory, so it equals no other such object unless keys say so. */
  isFact?: boolean;
  /** Matching may read it. */
  watched?: boolean;
  /** What matching sees: a shallow copy from before the first write since the last update. */
  before?: Container;
}

export const MAX_SIZE = 1_000_000;
const STEPS_BETWEEN_CHARGES = 4096;

/**
 * The objects of one session, and its allowance of work. Actions change objects in place, while
 * matching goes on seeing them as they were at their last insert or update.
 */
export class Heap {
  /** Whether reads are for matching rather than for an action. */
  matching = false;
  stepsLeft = Infinity;
  /** The time of the run, in epoch milliseconds. */
  now = 0;
  /** How many formulas and host methods are running, one inside the other. */
  nesting = 0;
  readonly guesses = new Guesses();
  /** Steps that the whole request's budget has not been charged yet. */
  private uncharged = 0;
  /** The keys that the current action wrote, by object. */
  private written = new Map<Container, Set<string>>();
  private readonly notes: WeakMap<Container, Note>;
  /** How many facts, and how many objects inside facts, have writes that matching does not see. */
  private unseenFacts = 0;
  private unseenInside = 0;

  constructor(
    readonly classes: Classes,
    lasts: boolean,
  ) {
    // A large weak map slows the collector, and a single run has no use for its weakness.
    this.notes = lasts ? new WeakMap() : new Map();
  }

  /** A new map rather than `clear`, which in a long run leaves garbage that is slow to collect. */
  startAction(): void {
    if (this.written.size > 0) this.written = new Map();
  }

  writtenObjects(): Container[] {
    return [...this.written.keys()];
  }

  spend(steps: number): void {
    if ((this.uncharged += steps) > STEPS_BETWEEN_CHARGES) {
      spendBudget(this.uncharged);
      this.uncharged = 0;
    }
    if ((this.stepsLeft -= steps) >= 0) return;
    const reason =
      "The run is stopped, as it takes too many steps. Look for a loop or a huge join.";
    throw new DrlError("limit", reason);
  }

  /** Pays for a text or list of this length before it is made. */
  allow(length: number, stepsEach: number): void {
    this.spend(length * stepsEach);
    if (length <= MAX_SIZE) return;
    throw new DrlError("limit", "A text or list has grown beyond a million characters or items.");
  }

  view<Viewed extends Container>(object: Viewed): Viewed {
    if (!this.matching || this.unseenFacts + this.unseenInside === 0) return object;
    return (this.notes.get(object)?.before as Viewed | undefined) ?? object;
  }

  typeOf(object: Container): string | undefined {
    return this.notes.get(object)?.type;
  }

  keysOf(object: Container): readonly string[] | undefined {
    return this.classes.hasKeys ? this.classes.keysOf(this.typeOf(object)) : undefined;
  }

  isFact(object: Container): boolean {
    return this.notes.get(object)?.isFact === true;
  }

  typed<Typed extends Container>(object: Typed, type: string): Typed {
    this.noteOf(object).type = type;
    return object;
  }

  set(object: Fields, key: string, value: Value): void {
    setMember(this.writable(object, key), key, value ?? null);
  }

  /** Call it before every change to an object or list. */
  writable<Written extends Container>(object: Written, key = ""): Written {
    const note = this.notes.get(object);
    if (!note?.watched) return object;
    const keys = this.written.get(object);
    if (keys) keys.add(key);
    else this.written.set(object, new Set([key]));
    if (note.before) return object;
    this.spend(Array.isArray(object) ? object.length / 64 : Object.keys(object).length / 4);
    note.before = Array.isArray(object) ? object.slice() : (copyMembers(object) as Fields);
    if (note.isFact) this.unseenFacts++;
    else this.unseenInside++;
    return object;
  }

  /** Makes an object a fact, which matching sees as it now is. */
  admit(object: Container): void {
    const note = this.noteOf(object);
    this.reveal(note);
    note.isFact = true;
    for (const member of Object.values(object)) this.publishInside(member);
  }

  /** Lets matching see an object as it now is. Returns the fields that this action changed. */
  publish(object: Container): Set<string> {
    const note = this.noteOf(object);
    const changed = new Set(this.written.get(object));
    const before = note.before as Fields | undefined;
    this.reveal(note);
    const entries = Object.entries(object);
    this.spend(entries.length / 4);
    for (const [key, member] of entries) {
      const replaced = before !== undefined && before[key] !== member;
      if ((replaced || this.unseenInside > 0) && this.publishInside(member)) changed.add(key);
    }
    return changed;
  }

  /** Stops at other facts, which have updates of their own. True if this action wrote inside. */
  private publishInside(member: Value): boolean {
    if (!isContainer(member)) return false;
    let written = false;
    const reached = new Set([member]);
    for (const object of reached) {
      const note = this.noteOf(object);
      written ||= this.written.has(object);
      if (note.isFact) continue;
      this.reveal(note);
      const members = Object.values(object);
      this.spend(members.length / 8);
      for (const inner of members) if (isContainer(inner)) reached.add(inner);
    }
    return written;
  }

  private reveal(note: Note): void {
    note.watched = true;
    if (!note.before) return;
    note.before = undefined;
    if (note.isFact) this.unseenFacts--;
    else this.unseenInside--;
  }

  private noteOf(object: Container): Note {
    let note = this.notes.get(object);
    if (!note) {
      note = { type: undefined, isFact: false, watched: false, before: undefined };
      this.notes.set(object, note);
    }
    return note;
  }
}
