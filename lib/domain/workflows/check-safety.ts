import { mayFollow, mayTake, type Standing } from "./access";
import type { Surroundings } from "./check-targets";
import {
  ADMIN,
  EVERYONE,
  OWNER,
  titleOf,
  type Action,
  type Definition,
  type State,
} from "./definition";
import { error, warning, type Path, type WorkflowProblem } from "./problem";
import { admitsEveryone } from "./spellings";
import { destinationsOf } from "./transitions";

// What deploys and runs, but is rarely what its author meant.

const namedRoles = (roles: string[] = []): string[] =>
  roles.filter((role) => ![EVERYONE, OWNER, ADMIN].includes(role));

function checkRoles(
  roles: (string | undefined)[] = [],
  path: Path,
  { people }: Surroundings,
): WorkflowProblem[] {
  const vacant = namedRoles(roles.flatMap((role) => role ?? [])).filter((role) =>
    people?.every((person) => !person.roles.includes(role)),
  );
  return vacant.map((role) =>
    warning(
      "vacant_role",
      path,
      `Nobody has the role "${role}", so work for it reaches no one. Correct its spelling, or have an admin give it under People.`,
    ),
  );
}

function checkAccess(
  definition: Definition,
  state: State,
  action: Action,
  path: Path,
): WorkflowProblem[] {
  const title = titleOf(action);
  const at = [...path, "access_role"];
  const isTimed = definition.states.some(({ jobs }) =>
    jobs.some(({ action_name }) => action_name === action.name),
  );
  if (action.vote || action.automatic) return [];
  if (definition.private) {
    if (action.access_role?.length || isTimed) return [];
    return [warning("closed_action", at, `Only admins can take "${title}" so far. Say who can.`)];
  }
  const problems: WorkflowProblem[] = [];
  const roles = action.access_role?.length ? action.access_role : (state.access_role ?? []);
  const { states, start_state: start } = definition;
  if (roles.length === 0 && state.name !== start && states.some(({ name }) => name === start))
    problems.push(
      warning(
        "open_action",
        at,
        `Anyone can take "${title}", also on their own request. Say who can, or ask for approval with tasks.`,
      ),
    );
  const takers: Standing[] = (admitsEveryone(roles) ? [""] : namedRoles(roles)).map((role) => ({
    roles: [role],
    admin: false,
  }));
  const blind = takers.find(
    (who) => mayTake(definition, state, action, who) && !mayFollow(definition, state, who),
  );
  if (blind) {
    const who = blind.roles[0] ? `The role "${blind.roles[0]}"` : "Someone";
    problems.push(
      warning(
        "blind_action",
        at,
        `${who} can take "${title}" without seeing the process, and it reaches no inbox of theirs. Let them see it, or make the workflow private.`,
      ),
    );
  }
  const again = definition.states
    .filter(({ name }) => name !== state.name && destinationsOf(definition, action)?.includes(name))
    .flatMap(({ actions }) => actions)
    .some(
      (next) =>
        next.name === action.name &&
        !next.vote &&
        namedRoles(next.access_role).some((role) => roles.includes(role)),
    );
  if (again)
    problems.push(
      warning(
        "votes_twice",
        at,
        `One person can take "${title}" here and again in the next state. For one vote each, ask for approval with tasks.`,
      ),
    );
  return problems;
}

function checkWorkflow(definition: Definition, around: Surroundings): WorkflowProblem[] {
  const { fields, read_access_roles: readers, rules_version: pinned = 0 } = definition;
  const hasFiles = fields.some(({ type }) => type === "file" || type === "files");
  const problems = (["create_access_roles", "read_access_roles"] as const).flatMap((key) =>
    checkRoles(definition[key], [key], around),
  );
  if (!definition.private && !readers?.length && hasFiles)
    problems.push(
      warning(
        "open_to_all",
        ["read_access_roles"],
        "Everyone can read these processes, with the names of their files. Make the workflow private, or say who can see them.",
      ),
    );
  if (definition.auto_delete_after_end)
    problems.push(
      warning(
        "deletes_record",
        ["auto_delete_after_end"],
        "Each process is deleted when it ends, with the record of who decided what. Switch auto_delete_after_end off to keep it.",
      ),
    );
  if (pinned > (around.rulesVersion ?? Infinity))
    problems.push(
      error(
        "unknown_version",
        ["rules_version"],
        `The rules have no version ${pinned}. The newest is ${around.rulesVersion}.`,
      ),
    );
  return problems;
}

export function checkSafety(definition: Definition, around: Surroundings): WorkflowProblem[] {
  return [
    ...checkWorkflow(definition, around),
    ...definition.states.flatMap((state, index) => {
      const path = ["states", index];
      const asked = [...(state.task?.to ?? []), state.task?.escalate_to].map((to) =>
        to?.kind === "role" ? to.role : undefined,
      );
      return [
        ...checkRoles(state.access_role, [...path, "access_role"], around),
        ...checkRoles(asked, [...path, "task"], around),
        ...state.actions.flatMap((action, at) => [
          ...checkRoles(action.access_role, [...path, "actions", at, "access_role"], around),
          ...checkAccess(definition, state, action, [...path, "actions", at]),
        ]),
      ];
    }),
  ];
}
