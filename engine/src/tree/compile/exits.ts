import type { Relation } from "../model";

/** The statements to run on each answer. Jumping straight to them leaves V8 no answers to test. */
export interface Exits {
  yes: string;
  no: string;
  none: string;
}

export const RETURNS: Exits = { yes: "return 1;", no: "return 0;", none: "return 2;" };
const IGNORED: Exits = { yes: "", no: "", none: "" };

/** Takes the exit for the outcome in a variable. */
export function choose(answer: string, { yes, no, none }: Exits): string {
  if (yes + no + none === "") return "";
  return `if(${answer}===1){${yes}}else if(${answer}===0){${no}}else{${none}}`;
}

/** A group around its children's source. `name` is a number that no other group has. */
export function combined(
  relation: Relation,
  exits: Exits,
  name: string,
  children: (each: Exits) => string,
): string {
  const inner = children(childExits(relation, exits, name));
  if (relation === "none") return inner + exits.none;
  if (relation === "true") return inner + exits.yes;
  return `L${name}:{let a${name}=2;${inner}${choose(`a${name}`, exits)}}`;
}

export function childExits(relation: Relation, exits: Exits, name: string): Exits {
  if (relation === "none" || relation === "true") return IGNORED;
  const stop = (exit: string): string => (jumps(exit) ? exit : `${exit}break L${name};`);
  return {
    yes: relation === "any" ? stop(exits.yes) : `a${name}=1;`,
    // The mask turns NONE (2) into FALSE (0), and leaves TRUE (1).
    no: relation === "and" ? stop(exits.no) : `a${name}&=1;`,
    none: "",
  };
}

function jumps(exit: string): boolean {
  return /(break L|return )\d+;$/.test(exit);
}
