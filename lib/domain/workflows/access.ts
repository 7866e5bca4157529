import {
  EVERYONE,
  isEndState,
  OWNER,
  type Action,
  type Definition,
  type State,
} from "./definition";

/** Someone who takes part in workflows. */
export interface Actor {
  id: number;
  name: string;
  roles: string[];
  admin: boolean;
}

/** Who is asking, and what they have to do with the process in question. */
export interface Standing extends Pick<Actor, "roles" | "admin"> {
  owner?: boolean;
  /** They have or had a task in it, or acted on a private one. */
  involved?: boolean;
  /** They hold one of its open tasks. */
  mayVote?: boolean;
}

export function passes(roles: string[] | undefined, who: Standing): boolean {
  if (who.admin || !roles?.length) return true;
  return roles.some(
    (role) => role === EVERYONE || (role === OWNER ? who.owner : who.roles.includes(role)),
  );
}

/** In a private workflow, a list that is absent admits nobody but admins. */
function admits(definition: Definition, roles: string[] | undefined, who: Standing): boolean {
  return definition.private && !roles?.length ? who.admin : passes(roles, who);
}

/** By the workflow's own list, whatever the state. */
export function mayReadAll(definition: Definition, who: Standing): boolean {
  if (who.involved || (definition.private && who.owner)) return true;
  return admits(definition, definition.read_access_roles, who);
}

export function mayCreate(definition: Definition, who: Standing): boolean {
  return passes(definition.create_access_roles, { ...who, owner: false });
}

export function mayRead(definition: Definition, state: State, who: Standing): boolean {
  if (who.involved || (definition.private && permittedActions(definition, state, who).length > 0))
    return true;
  return mayReadAll(definition, who) && passes(state.access_role, who);
}

/** Floe's pages also let people follow their own process through states that are closed to them. */
export function mayFollow(definition: Definition, state: State, who: Standing): boolean {
  return who.owner === true || mayRead(definition, state, who);
}

export function mayTakePart(definition: Definition, who: Standing): boolean {
  return passes(definition.read_access_roles, who) || passes(definition.create_access_roles, who);
}

/** WES's rule for its own routes: a list that is absent opens nothing here. */
export function mayReadFields(definition: Definition, state: State, who: Standing): boolean {
  if (definition.private || who.involved) return mayFollow(definition, state, who);
  const lists = [definition.read_access_roles, definition.create_access_roles];
  return who.admin || who.owner === true || lists.some((roles) => roles && passes(roles, who));
}

/** Without a list of readers, files are for those whom the workflow names or waits for. */
export function mayDownload(definition: Definition, state: State, who: Standing): boolean {
  if (definition.private || definition.read_access_roles?.length) return true;
  const lists = definition.states
    .flatMap((each) => [each, ...each.actions])
    .map((part) => part.access_role ?? []);
  const isNamed = lists.flat().some((role) => who.roles.includes(role));
  return (
    who.admin ||
    who.owner === true ||
    who.involved === true ||
    isNamed ||
    waitsFor(definition, state, who)
  );
}

export function mayActIn(definition: Definition, state: State, who: Standing): boolean {
  if (who.mayVote) return true;
  return (
    (definition.private === true || mayTakePart(definition, who)) && passes(state.access_role, who)
  );
}

/** Not even an admin votes without a task. */
export function mayTake(
  definition: Definition,
  state: State,
  action: Action,
  who: Standing,
): boolean {
  if (action.automatic || action.vote) return !action.automatic && who.mayVote === true;
  return (
    mayActIn(definition, state, { ...who, mayVote: false }) &&
    admits(definition, action.access_role, who)
  );
}

export function permittedActions(definition: Definition, state: State, who: Standing): Action[] {
  return state.actions.filter((action) => mayTake(definition, state, action, who));
}

/** Being an admin lets one act on anything, but does not make everything one's job. */
export function waitsFor(definition: Definition, state: State, who: Standing): boolean {
  const byRole = { ...who, admin: false };
  if (isEndState(definition, state.name) || !mayFollow(definition, state, byRole)) return false;
  return permittedActions(definition, state, byRole).some(({ meta }) => meta?.inbox !== false);
}

/** Once a private process is on its way, its owner cannot erase what others were asked. */
export function mayDelete(definition: Definition, visit: number, who: Standing): boolean {
  return who.admin || (who.owner === true && !(definition.private && visit > 1));
}
