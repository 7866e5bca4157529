import type { Caller } from "@/lib/access/accounts/caller";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import type { ReleaseOptions } from "@/lib/rules/core/schemas";
import type { ExportFile } from "@/lib/rules/transfer/export-file";
import { promote } from "@/lib/rules/transfer/promote";
import { sameJson } from "@engine/json";
import type { Rule } from "@engine/tree/model";

export function appNamedIn({ app }: ExportFile): number {
  if (app === undefined) throw badInput('The export names no app. Add "app" to it.');
  return app;
}

/**
 * Ice passes on whatever it is given. That would lend the target's token to any text, and pass by
 * the reviews here, so the export only says which published rules to promote.
 */
export async function publishExport(
  caller: Caller,
  file: ExportFile,
  wanted: ReleaseOptions & { target: string },
): Promise<{ warning?: string }> {
  const app = await openApp(appNamedIn(file));
  const isPublished = (rule: Rule): boolean => {
    const live = app.findRule(rule.id);
    return sameJson(live, { ...rule, folder: live?.folder, enabled: live?.enabled });
  };
  const rule = file.rules.find((each) => !isPublished(each));
  const node = file.nodes.find((each) => !sameJson(each, app.findNode(each.id)));
  if (rule ?? node) {
    const place = rule ? `Rule ${rule.id}` : `Node ${node?.id}`;
    const message = `${place} of the export is not what is published here, and only that can be sent on. Export again, or import it here first.`;
    throw new Refusal(409, "not_published", message);
  }
  return promote(caller, app.id, { ...wanted, rules: file.rules.map(({ id }) => id) });
}
