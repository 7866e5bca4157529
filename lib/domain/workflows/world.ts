import { USUAL_CALENDAR, type Calendar } from "./calendar";

/** Someone as a history names them. */
export interface User {
  id: number;
  name: string;
}

export interface Absence {
  /** The deputy's address. */
  deputy: string;
  from: number;
  until: number;
}

/** Someone in the organisation, as workflows know them. */
export interface Member extends User {
  email: string;
  roles: string[];
  /** The manager's address. */
  manager?: string;
  absence?: Absence;
}

/** All that a step knows beyond its process. */
export interface World {
  now: number;
  people: Member[];
  calendar: Calendar;
}

/** Above the id of every person. */
export const FIRST_TOKEN_ID = 2 ** 48;

export function worldAt(now: number, people: Member[] = []): World {
  return { now, people, calendar: USUAL_CALENDAR };
}

export function userOf({ id, name }: User): User {
  return { id, name };
}

export function memberWithId(people: Member[], id: number | undefined): Member | undefined {
  return people.find((person) => person.id === id);
}

export function memberAt(people: Member[], email: unknown): Member | undefined {
  const address = typeof email === "string" ? email.trim().toLowerCase() : undefined;
  return people.find((person) => person.email === address);
}

export function managerOf(
  people: Member[],
  id: number | undefined,
  level: number,
): Member | undefined {
  let person = memberWithId(people, id);
  for (let up = 0; up < level; up++) person = memberAt(people, person?.manager);
  return person;
}

/** Whoever stands in for this person at the moment. */
export function deputyOf({ absence }: Member, { people, now }: World): Member | undefined {
  const isAway = absence && absence.from <= now && now < absence.until;
  return isAway ? memberAt(people, absence.deputy) : undefined;
}
