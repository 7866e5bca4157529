import { stateNamed } from "@/lib/domain/workflows/definition";
import { describeProblem, errorsOf } from "@/lib/domain/workflows/problem";
import { readDefinition } from "@/lib/domain/workflows/read-definition";
import { hideSecrets } from "@/lib/domain/workflows/secrets";
import { Refusal } from "@/lib/platform/refusal";
import { nameOfWorkflow } from "@/lib/rules/files/content";
import type { Pair } from "@/lib/rules/files/merge";
import { needsApproval } from "@/lib/workflows/definitions/approval-setting";
import { examine, storeVersion, type Deployable } from "@/lib/workflows/definitions/deploy";
import { discardDraft, saveDraft } from "@/lib/workflows/definitions/drafts";
import { setRetired } from "@/lib/workflows/definitions/retire";
import { readReview, submitWorkflow } from "@/lib/workflows/definitions/reviews";
import { startableOf, surroundingsOf } from "@/lib/workflows/definitions/surroundings";
import { highestFirst, retiredIn, versionsIn } from "@/lib/workflows/definitions/versions";
import { draftOf, findWorkflowRow } from "@/lib/workflows/definitions/workflow-row";
import { sameJson, type JsonObject } from "@engine/json";
import type { BookChange } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import type { Comparison } from "./comparison";
import type { Report } from "./report";

/** The workflows of one push. */
export class WorkflowPush {
  private readonly changed: Map<string, JsonObject>;
  private readonly removed: string[];
  private readonly checked: Deployable[] = [];
  private readonly app: number;

  constructor(
    private readonly comparison: Comparison,
    outgoing: readonly Pair[],
    private readonly report: Report,
  ) {
    const sent = outgoing.flatMap(({ local }) =>
      local?.kind === "workflow" ? [local.definition] : [],
    );
    this.changed = new Map(sent.map((definition) => [nameOfWorkflow(definition), definition]));
    this.removed = outgoing.flatMap(({ local, server }) =>
      !local && server?.kind === "workflow" ? nameOfWorkflow(server.definition) : [],
    );
    this.app = comparison.app.id;
  }

  /** The folder's workflows from now on: under their new numbers, and without the secrets. */
  written(): JsonObject[] {
    return this.comparison.content.workflows.map((definition) => {
      const pushed = this.changed.get(nameOfWorkflow(definition));
      return pushed ? hideSecrets(pushed) : definition;
    });
  }

  /** Refuses what could not be deployed once the rules have changed. */
  async check(change: BookChange): Promise<void> {
    if (this.changed.size === 0) return;
    const { rules = [], workflows = [] } = await surroundingsOf(this.app);
    const kept = rules.filter(({ id }) => !change.removedRules.includes(id));
    const fresh = (await needsApproval(this.app)) ? [] : [...this.changed.values()];
    const around = {
      rules: [...byId([...kept, ...change.rules]).values()],
      workflows: [
        ...fresh
          .flatMap((sent) => readDefinition(sent).definition ?? [])
          .filter((it) => stateNamed(it, it.start_state))
          .map(startableOf),
        ...workflows.filter(({ name }) => !this.removed.includes(name)),
      ],
    };
    const errors: string[] = [];
    for (const workflow of this.changed.keys()) {
      const sent = await this.numbered(workflow);
      const { source, definition, problems } = await examine(this.app, sent, around);
      for (const problem of errorsOf(problems))
        errors.push(
          `${this.comparison.placeOf({ workflow, path: problem.path })}: ${describeProblem(problem)}`,
        );
      if (definition) this.checked.push({ source, definition, problems });
    }
    if (errors.length > 0)
      throw new Refusal(
        422,
        "bad_definition",
        ["Nothing was published.", ...errors.slice(0, 20)].join("\n"),
      );
  }

  async draft(): Promise<void> {
    for (const name of this.changed.keys()) {
      await this.saveDraft(name);
      this.report.notes.push(`Saved a draft of the workflow "${name}".`);
    }
    await this.takeBackDrafts();
  }

  /** A workflow may ask the very rules that are not live yet. */
  async holdBack(): Promise<void> {
    await this.draft();
    if (this.changed.size + this.removed.length > 0)
      this.report.notes.push("Workflows follow the rules: push again once those are live.");
  }

  async publish(note: string | undefined): Promise<void> {
    const isReviewed = await needsApproval(this.app);
    for (const checked of this.checked) {
      const name = checked.definition.workflow_name;
      if (await this.isLive(name, checked.source as JsonObject)) continue;
      await (isReviewed ? this.submit(name, note) : this.deploy(name, checked));
    }
    for (const name of this.removed) {
      for (const { definition } of await versionsIn([this.app], name))
        await setRetired(this.comparison.caller, this.app, name, definition.version, true);
      this.report.notes.push(`Retired the workflow "${name}". Its open processes go on.`);
    }
    await this.takeBackDrafts();
  }

  private async deploy(name: string, checked: Deployable): Promise<void> {
    const row = await findWorkflowRow(this.app, name);
    const options = { revision: row?.revision, layout: draftOf(row)?.layout };
    const { version, warnings } = await storeVersion(
      this.comparison.caller,
      this.app,
      checked,
      options,
    );
    const told = warnings.map((warning) => `Warning: ${describeProblem(warning)}`);
    this.report.notes.push(`Deployed version ${version} of the workflow "${name}".`, ...told);
  }

  private async submit(name: string, note: string | undefined): Promise<void> {
    const { caller } = this.comparison;
    const sent = await this.numbered(name);
    const present = await readReview(caller, this.app, name);
    if (!present || present.rejection !== undefined || !sameJson(present.definition, sent)) {
      // The draft keeps the secrets, which the file is about to lose.
      await this.saveDraft(name);
      await submitWorkflow(caller, this.app, sent, { note });
    }
    this.report.isWaiting = true;
    this.report.notes.push(`The workflow "${name}" is waiting for approval.`);
  }

  private async saveDraft(name: string): Promise<void> {
    const [row, [latest]] = [await findWorkflowRow(this.app, name), await this.versionsOf(name)];
    const layout = draftOf(row)?.layout ?? latest?.layout ?? {};
    const draft = { definition: await this.numbered(name), layout, revision: row?.revision ?? 0 };
    await saveDraft(this.comparison.caller, this.app, name, draft);
  }

  private async takeBackDrafts(): Promise<void> {
    const { comparison } = this;
    for (const work of comparison.unpublished) {
      if (work.item.kind !== "workflow" || !comparison.isOwn(work)) continue;
      const name = nameOfWorkflow(work.item.definition);
      const isOurs = comparison.unpublished.every(
        (it) => it.item.key !== work.item.key || comparison.isOwn(it),
      );
      if (this.changed.has(name) || !isOurs) continue;
      await discardDraft(comparison.caller, this.app, name);
      comparison.beginning.sent.delete(work.item.key);
      this.report.notes.push(`Took back the draft of ${work.item.title}.`);
    }
  }

  /** A file that spells a secret out differs from the server's hidden form, and may still be the same. */
  private async isLive(name: string, source: JsonObject): Promise<boolean> {
    const retired = await retiredIn(this.app);
    const live = (await this.versionsOf(name)).find(({ id }) => !retired.has(id));
    const isSame = live && sameJson({ ...live.source, version: 0 }, { ...source, version: 0 });
    if (isSame) this.changed.set(name, live.source);
    return Boolean(isSame);
  }

  /** Gives it the next version's number, unless its file asks for a higher one. */
  private async numbered(name: string): Promise<JsonObject> {
    const [latest] = await this.versionsOf(name);
    const definition = this.changed.get(name) ?? {};
    if (!latest || Number(definition.version) > latest.definition.version) return definition;
    const next = { ...definition, version: latest.definition.version + 1 };
    this.changed.set(name, next);
    return next;
  }

  private async versionsOf(name: string): ReturnType<typeof versionsIn> {
    return highestFirst(await versionsIn([this.app], name));
  }
}
