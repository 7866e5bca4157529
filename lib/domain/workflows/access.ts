import { EVERYONE, OWNER, type Action, type Definition, type State } from "./definition";

/** Someone who takes part in workflows. */
export interface Actor {
  id: number;
  name: string;
  roles: string[];
  admin: boolean;
}

/** Who is asking, and whether the process in question is theirs. */
export type Standing = Pick<Actor, "roles" | "admin"> & { owner?: boolean };

export function passes(roles: string[] | undefined, who: Standing): boolean {
  if (who.admin || !roles?.length) return true;
  return roles.some(
    (role) => role === EVERYONE || (role === OWNER ? who.owner : who.roles.includes(role)),
  );
}

export function mayCreate(definition: Definition, who: Standing): boolean {
  return passes(definition.create_access_roles, { ...who, owner: false });
}

export function mayRead(definition: Definition, state: State, who: Standing): boolean {
  return passes(definition.read_access_roles, who) && passes(state.access_role, who);
}

/** Floe's pages also let people follow their own process through states that are closed to them. */
export function mayFollow(definition: Definition, state: State, who: Standing): boolean {
  return who.owner === true || mayRead(definition, state, who);
}

export function mayTakePart(definition: Definition, who: Standing): boolean {
  return passes(definition.read_access_roles, who) || passes(definition.create_access_roles, who);
}

/** WES's rule for its own routes: a list that is absent opens nothing here. */
export function mayReadFields(definition: Definition, who: Standing): boolean {
  const lists = [definition.read_access_roles, definition.create_access_roles];
  return who.admin || who.owner === true || lists.some((roles) => roles && passes(roles, who));
}

export function mayActIn(definition: Definition, state: State, who: Standing): boolean {
  return mayTakePart(definition, who) && passes(state.access_role, who);
}

export function permittedActions(definition: Definition, state: State, who: Standing): Action[] {
  if (!mayActIn(definition, state, who)) return [];
  return state.actions.filter((action) => passes(action.access_role, who));
}

/** Being an admin lets one act on anything, but does not make everything one's job. */
export function waitsFor(definition: Definition, state: State, who: Standing): boolean {
  const byRole = { ...who, admin: false };
  if (definition.end_state.includes(state.name) || !mayFollow(definition, state, byRole))
    return false;
  return permittedActions(definition, state, byRole).some(({ meta }) => meta?.inbox !== false);
}

export function mayDelete(who: Standing): boolean {
  return who.admin || who.owner === true;
}
