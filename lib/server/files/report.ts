import { differenceInWords } from "@/lib/domain/rules/diff/difference";
import { treeDifferences } from "@/lib/domain/rules/diff/tree-differences";
import { Refusal } from "@/lib/platform/refusal";
import { ruleKey, type Item } from "@/lib/rules/files/items";
import { titleOf, type Pair } from "@/lib/rules/files/merge";
import type { FileChanges } from "@/lib/rules/files/rewrite";
import { listVersions } from "@/lib/rules/versions/list-versions";
import { sameJson } from "@engine/json";
import { capitalised, listed } from "@engine/words";
import type { Comparison } from "./comparison";

const DETAILS_SHOWN = 30;
const CONFLICTS_SHOWN = 50;

export interface Change {
  verb: "added" | "changed" | "removed";
  title: string;
  /** What differs, in words. */
  details: string[];
}

/** What a pull, a diff or a push found and did. */
export interface Report {
  /** The app's newest version. */
  version: number;
  /** The folder's changes, and the server's, since the two last agreed. */
  outgoing: Change[];
  incoming: Change[];
  conflicts: string[];
  /** Sentences on what happened, and on what is left to do. */
  notes: string[];
  /** Some of it waits for approval. */
  isWaiting?: boolean;
  files: FileChanges;
}

export async function reportOf(comparison: Comparison): Promise<Report> {
  const { pairs, version } = comparison;
  const changes = (side: "local" | "server"): Change[] =>
    worthTelling(pairs, side).map((pair) => {
      const [before, after] =
        side === "local" ? [pair.server, pair.local] : [pair.local, pair.server];
      const verb = !before ? "added" : after ? "changed" : "removed";
      const all = before && after ? detailsOf(before, after, comparison) : [];
      const more = all.length > DETAILS_SHOWN ? [`and ${all.length - DETAILS_SHOWN} more`] : [];
      return { verb, title: titleOf(pair), details: [...all.slice(0, DETAILS_SHOWN), ...more] };
    });
  const conflicts: string[] = [];
  for (const pair of worthTelling(pairs, "both"))
    conflicts.push(await conflictInWords(pair, comparison));
  const [outgoing, incoming] = [changes("local"), changes("server")];
  return { version, outgoing, incoming, conflicts, notes: [], files: {} };
}

export function refuseConflicts({ conflicts }: Report, remedy: string): void {
  if (conflicts.length === 0) return;
  const more = conflicts.length - CONFLICTS_SHOWN;
  const lines = [
    ...conflicts.slice(0, CONFLICTS_SHOWN),
    ...(more > 0 ? [`And ${more} more.`] : []),
  ];
  const message = [
    "Nothing was changed, because of a conflict.",
    ...lines.map((it) => `  ${it}`),
    remedy,
  ];
  throw new Refusal(409, "conflict", message.join("\n"), { conflicts });
}

/** The tests of a rule that comes or goes as a whole go without saying. */
function worthTelling(pairs: readonly Pair[], side: Pair["changed"]): Pair[] {
  const changed = pairs.filter((pair) => pair.changed === side);
  const whole = new Set(changed.filter((it) => !it.local || !it.server).map(({ key }) => key));
  return changed.filter(({ local, server }) => {
    const item = local ?? server;
    return item?.kind !== "test" || !whole.has(ruleKey(item.rule));
  });
}

function detailsOf(before: Item, after: Item, { content }: Comparison): string[] {
  if (before.kind === "rule" && after.kind === "rule") {
    const ruleName = (id: number): string | undefined =>
      content.rules.find((it) => it.id === id)?.name;
    return treeDifferences(before.tree, after.tree, { facts: content.facts, ruleName }).map(
      (difference) =>
        differenceInWords(difference) + (difference.within ? ` (in ${difference.within})` : ""),
    );
  }
  if (before.kind !== "workflow" || after.kind !== "workflow") return [];
  const [old, now] = [before.definition, after.definition];
  const members = Object.keys({ ...old, ...now }).filter(
    (member) => member !== "version" && !sameJson(old[member], now[member]),
  );
  return [`Differs in ${listed(members)}`];
}

async function conflictInWords(pair: Pair, comparison: Comparison): Promise<string> {
  const { local, server, key, because } = pair;
  const item = local ?? server;
  const rule = item?.kind === "rule" ? item.tree.rule.id : undefined;
  const workflow = key.match(/^workflow (.*)/s)?.[1];
  const place = local && comparison.placeOf({ rule, workflow })?.replace(/:\d+$/, "");
  const subject = capitalised(titleOf(pair)) + (place ? ` (${place})` : "");
  if (because) return `${subject}: ${because}.`;
  const isNew = !comparison.beginning.base.has(key);
  if (isNew && local && server) return `${subject}: the server has another under that id or name.`;
  const [last] =
    rule === undefined ? [] : (await listVersions(comparison.app.id, { rule, limit: 1 })).versions;
  const who =
    last && last.version > comparison.beginning.version
      ? ` by ${last.author.name}, in version ${last.version}`
      : "";
  return `${subject}: ${local ? "changed" : "removed"} here, and ${server ? "changed" : "removed"} on the server${who}.`;
}
