import type { Caller } from "@/lib/access/accounts/caller";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { readDraft } from "@/lib/platform/store/draft-files";
import { newIds } from "@/lib/platform/store/ids";
import { openApp, writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { refuseIfControlled } from "@/lib/rules/core/mode";
import { id, ruleSettings, type ReleaseOptions } from "@/lib/rules/core/schemas";
import { auditWords } from "@/lib/rules/core/selection";
import { deleteItems } from "@/lib/rules/organise/delete-items";
import { checkNewFolders, listFolders } from "@/lib/rules/organise/folders";
import { organise } from "@/lib/rules/organise/organise-release";
import { readRule, writeRule } from "@engine/ice/records";
import type { Rule, RuleNode } from "@engine/tree/model";
import { z } from "zod";
import { folderAt, inBody, maybe, optional, times, windowOf } from "./inputs";

// In Ice, a rule's own record takes effect at once; only its nodes have drafts.

const [DELETED, OFF, ON] = [-1, 0, 1];

const sceneList = z
  .string()
  .transform((scenes) => scenes.split(",").filter((scene) => scene.trim() !== ""))
  .pipe(ruleSettings.shape.scenes);

const base = inBody.extend({
  ...times.shape,
  name: optional(ruleSettings.shape.name),
  scenes: optional(sceneList),
  debug: maybe(ruleSettings.shape.debug),
});

export const baseCreate = base.extend({
  id: maybe(id),
  confId: maybe(id),
  path: optional(z.string()),
  status: maybe(z.literal([OFF, ON])),
});

export const baseEdit = base.extend({ id, status: maybe(z.literal([DELETED, OFF, ON])) });

export function createBase(
  caller: Caller,
  wanted: z.infer<typeof baseCreate>,
  options: ReleaseOptions,
): Promise<number> {
  refuseIfControlled("rules");
  const { name = "", scenes = [], debug = 0, status, confId } = wanted;
  const [folder, window] = [folderAt(wanted.path), windowOf(wanted)];
  return writeApp(wanted.app, async (app) => {
    if (wanted.id && (app.findRule(wanted.id) ?? readDraft(app, wanted.id))) {
      const message = `There is already a rule ${wanted.id}. Choose another id, or leave it out.`;
      throw new Refusal(409, "already_exists", message);
    }
    if (confId && !app.findNode(confId)) throw notFound(`The published node ${confId}`);
    const folders = await listFolders(app);
    if (folder !== "" && !folders.includes(folder)) checkNewFolders([folder], folders);

    const id = wanted.id ?? (await newIds(app, "rule"));
    const root = confId ?? (await newIds(app, "node"));
    const top: RuleNode = { id: root, type: "group", relation: "none", children: [] };
    const rule = { id, name, root, scenes, folder, enabled: status !== OFF, window, debug };
    return release(caller, app, "Created", rule, confId ? [] : [top], options);
  });
}

/** As in Ice, a name or a bound that is left out is cleared, and the rest is kept. */
export async function editBase(
  caller: Caller,
  wanted: z.infer<typeof baseEdit>,
  options: ReleaseOptions,
): Promise<number> {
  if (wanted.status === DELETED) {
    runningRule(await openApp(wanted.app), wanted.id);
    await deleteItems(caller, wanted.app, { ...options, rules: [wanted.id] });
    return wanted.id;
  }
  return writeApp(wanted.app, (app) => {
    const old = runningRule(app, wanted.id);
    const { name = "", scenes = old.scenes, debug = old.debug, status } = wanted;
    const timeType = wanted.timeType ?? Number(writeRule(old).timeType);
    const window = windowOf({ ...wanted, timeType });
    const rule = { ...old, name, scenes, debug, window, enabled: status !== OFF };
    return release(caller, app, status === OFF ? "Switched off" : "Changed", rule, [], options);
  });
}

function runningRule(app: PublishedApp, id: number): Rule {
  const rule = app.findRule(id);
  if (!rule) throw notFound(`The published rule ${id}`);
  if (rule.enabled) return rule;
  const message = `Rule ${id} is off, and as in Ice it cannot be edited here. Switch it on in Floe, or import it.`;
  throw new Refusal(404, "not_found", message);
}

async function release(
  caller: Caller,
  app: PublishedApp,
  verb: string,
  given: Rule,
  nodes: RuleNode[],
  options: ReleaseOptions,
): Promise<number> {
  const rule = readRule(writeRule(given));
  const isNew = !app.findRule(rule.id);
  const organising = {
    summary: `${verb} ${auditWords([rule])}`,
    rules: [rule.id],
    change: { rules: [rule], nodes },
    subjects: isNew && rule.enabled ? [rule.id] : [],
  };
  await organise(caller, app, organising, options, async () => {});
  return rule.id;
}
