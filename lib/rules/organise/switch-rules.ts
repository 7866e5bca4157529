import type { Caller } from "@/lib/access/accounts/caller";
import type { Selection } from "@/lib/domain/rules/organise/selection";
import { writeApp } from "@/lib/platform/store/open-app";
import type { ReleaseOptions } from "../core/schemas";
import { auditWords, select } from "../core/selection";
import { organise, type Organised } from "./organise-release";
import { refileDrafts, refilePublished } from "./refile";

/** Stops rules in every client, or lets them run again. Their drafts stay drafts. */
export function switchRules(
  caller: Caller,
  appId: number,
  wanted: Selection & ReleaseOptions & { enabled: boolean },
): Promise<Organised> {
  return writeApp(appId, async (app) => {
    const { enabled } = wanted;
    const { rules } = await select(app, wanted);
    const filing = new Map(rules.map(({ id }) => [id, { enabled }]));
    const starting = rules.filter((rule) => enabled && rule.published && !rule.enabled);
    const organising = {
      summary: `Switched ${enabled ? "on" : "off"} ${auditWords(rules)}`,
      rules: [...filing.keys()],
      change: { rules: refilePublished(app, filing) },
      subjects: starting.map(({ id }) => id),
    };
    return organise(caller, app, organising, wanted, () => refileDrafts(app, filing));
  });
}
