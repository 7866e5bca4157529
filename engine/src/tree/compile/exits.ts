import type { Relation } from "../model";

/** The statements to run on each answer. Jumping straight to them leaves V8 no answers to test. */
export interface Exits {
  yes: string;
  no: string;
  none: string;
}

export const RETURNS: Exits = { yes: "return 1;", no: "return 0;", none: "return 2;" };
const IGNORED: Exits = { yes: "", no: "", none: "" };

export interface Group {
  relation: Relation;
  /** A number that no other group in the function has. */
  name: string;
  /** True if some child never answers NONE, so that the group need not look out for it. */
  decisive: boolean;
}

/** Takes the exit for the outcome in a variable. */
export function choose(answer: string, { yes, no, none }: Exits): string {
  if (yes + no + none === "") return "";
  return `if(${answer}===1){${yes}}else if(${answer}===0){${no}}else{${none}}`;
}

/** A group around its children's source. */
export function combined(group: Group, exits: Exits, children: (each: Exits) => string): string {
  const { relation, name, decisive } = group;
  const inner = children(childExits(group, exits));
  if (relation === "none") return inner + exits.none;
  if (relation === "true") return inner + exits.yes;
  if (decisive && relation === "and") return `L${name}:{${inner}${exits.yes}}`;
  if (decisive && relation === "any") return `L${name}:{${inner}${exits.no}}`;
  return `L${name}:{let a${name}=${decisive ? 0 : 2};${inner}${choose(`a${name}`, exits)}}`;
}

export function childExits({ relation, name, decisive }: Group, exits: Exits): Exits {
  if (relation === "none" || relation === "true") return IGNORED;
  const stop = (exit: string): string => (jumps(exit) ? exit : `${exit}break L${name};`);
  const yes = decisive && relation === "and" ? "" : `a${name}=1;`;
  // The mask turns NONE (2) into FALSE (0), and leaves TRUE (1).
  const no = decisive ? "" : `a${name}&=1;`;
  return {
    yes: relation === "any" ? stop(exits.yes) : yes,
    no: relation === "and" ? stop(exits.no) : no,
    none: "",
  };
}

function jumps(exit: string): boolean {
  return /((break L|return )\d+|continue items);$/.test(exit);
}
