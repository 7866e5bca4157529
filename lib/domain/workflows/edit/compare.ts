import { sameJson } from "@engine/json";
import { listed } from "@engine/words";
import { titleOf, type Action, type Definition, type Field, type State } from "../definition";
import { stepInWords } from "../tasks/wording";
import { rolesInWords } from "./wording";

const KEY_WORDS: Record<string, string> = {
  meta: "title or help",
  access_role: "who may",
  create_access_roles: "who can start it",
  read_access_roles: "who can see it",
  next_state: "where it leads",
  next_states: "where it may lead",
  routes: "conditions",
  task: "who is asked, or how",
  jobs: "timers",
  events: "notices",
  validation: "checks",
  children: "what it starts",
};

/** The members that differ, but for those that are compared part by part. */
function differences(before: object, after: object): string {
  const [old, now] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const keys = [...new Set([...old.keys(), ...now.keys()])].filter(
    (key) => !["version", "states", "fields", "actions"].includes(key),
  );
  const changed = keys.filter((key) => !sameJson(old.get(key) ?? null, now.get(key) ?? null));
  return listed(
    changed.map((key) => KEY_WORDS[key] ?? key.replaceAll("_", " ")),
    "and",
    20,
  );
}

function compareParts<Part extends State | Action | Field>(
  noun: string,
  before: Part[],
  after: Part[],
  now: (part: Part) => string = () => "",
): string[] {
  const removed = before.filter(({ name }) => !after.some((part) => part.name === name));
  const kept = after.flatMap((part) => {
    const old = before.find(({ name }) => name === part.name);
    if (!old) return `Added the ${noun} "${titleOf(part)}".${now(part)}`;
    return differences(old, part)
      ? `Changed the ${noun} "${titleOf(part)}": ${differences(old, part)}.${now(part)}`
      : [];
  });
  return [...kept, ...removed.map((part) => `Removed the ${noun} "${titleOf(part)}".`)];
}

/** What a reviewer needs to look at. */
export function changesInWords(before: Definition | undefined, after: Definition): string[] {
  const settings = before && differences(before, after);
  const asks = ({ task }: State): string => (task ? ` It asks: ${stepInWords(after, task)}.` : "");
  const takers = ({ access_role }: Action): string =>
    access_role ? ` For: ${rolesInWords(access_role)}.` : "";
  return [
    ...(settings ? [`Changed the workflow's settings: ${settings}.`] : []),
    ...compareParts("field", before?.fields ?? [], after.fields),
    ...compareParts("state", before?.states ?? [], after.states, asks),
    ...after.states.flatMap((state) => {
      const old = before?.states.find(({ name }) => name === state.name);
      return compareParts("action", old?.actions ?? [], state.actions, takers).map(
        (line) => `${titleOf(state)}: ${line}`,
      );
    }),
  ];
}
