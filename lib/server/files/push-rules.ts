import { badInput, Refusal } from "@/lib/platform/refusal";
import {
  changeOf,
  isEmptyChange,
  realChange,
  treeIn,
  viewAfter,
} from "@/lib/platform/store/changes";
import { readDraft, removeDraft } from "@/lib/platform/store/draft-files";
import { checkFolder } from "@/lib/platform/store/folder-names";
import { objectionsTo, reviewing, type Release } from "@/lib/rules/core/gates";
import { makeRelease, refuseStanding } from "@/lib/rules/core/release";
import type { ReleaseOptions } from "@/lib/rules/core/schemas";
import { throughBin } from "@/lib/rules/core/through-bin";
import { isError, problemInWords, problemsAfter } from "@/lib/rules/core/validate";
import { contentOf, ruleItem, ruleKey, type Item } from "@/lib/rules/files/items";
import type { Pair } from "@/lib/rules/files/merge";
import { callsInWords, callsTo } from "@/lib/rules/organise/callers";
import { writeCompanions, type Companions } from "@/lib/rules/transfer/companions";
import { putDrafts } from "@/lib/rules/transfer/import-rules";
import type { JsonObject } from "@engine/json";
import { isLookup } from "@engine/lookups/names";
import type { Rule, RuleTree } from "@engine/tree/model";
import { counted } from "@engine/words";
import type { Comparison } from "./comparison";
import type { Report } from "./report";

const ERRORS_SHOWN = 20;

/** The rules and tests of one push. It runs inside `writeApp`. */
export class RulePush {
  readonly release: Release & { companions: Companions };
  private readonly trees: RuleTree[];

  constructor(
    private readonly comparison: Comparison,
    private readonly outgoing: readonly Pair[],
    private readonly report: Report,
  ) {
    const { app, caller } = comparison;
    this.trees = outgoing.flatMap(({ local }) => (local?.kind === "rule" ? local.tree : []));
    const rules = this.trees.map(({ rule }) => rule);
    for (const rule of rules) this.checkFolderOf(rule);
    const removedRules = outgoing.flatMap(({ local, server }) =>
      !local && server?.kind === "rule" ? server.tree.rule.id : [],
    );
    const nodes = this.trees.flatMap((tree) => tree.nodes);
    this.release = {
      app,
      caller,
      kind: "import",
      change: realChange(app, changeOf({ rules, nodes, removedRules })),
      // A rule that is switched off may be unfinished, as it may when it is moved in the browser.
      subjects: rules.filter((rule) => rule.enabled || isLookup(rule)).map(({ id }) => id),
      closedDrafts: [...rules.map(({ id }) => id), ...removedRules],
      companions: this.changedTests(),
    };
  }

  async draft(): Promise<void> {
    const { app, caller, change } = this.release;
    const errors = this.errorsOf({ ...change, removedRules: [] });
    await throughBin(app, caller, this.overwritten(), () => putDrafts(app, caller, this.trees));
    await this.finish();
    if (this.trees.length === 0) return;
    const saved = `Saved ${counted(this.trees.length, "draft")}. Publish from the browser, or push with --publish.`;
    this.report.notes.push(saved, ...errors.map((error) => `Before that, mend ${error}`));
  }

  /** Makes one version, or puts it up for review. */
  async publish(options: ReleaseOptions): Promise<void> {
    const { release, report } = this;
    const { app, caller, change, closedDrafts } = release;
    if (isEmptyChange(change)) return this.finish();
    await this.refuseFaults();
    const summary = `Pushed ${counted(closedDrafts.length, "rule")}`;
    const objections = await objectionsTo(release);
    const others = objections.filter(
      ({ code }) => !/^(approval_required|awaiting_approval)$/.test(code),
    );
    refuseStanding(others, caller, options);
    if (others.length < objections.length) return this.submit(summary, options.note);
    const binned = [...change.removedRules, ...this.overwritten()];
    const { version, warning } = await throughBin(app, caller, binned, () =>
      makeRelease(release, summary, options),
    );
    await this.finish();
    report.notes.push(`Published version ${version}.`, ...(warning ? [warning] : []));
  }

  private async submit(summary: string, note: string | undefined): Promise<void> {
    const { app, caller, change } = this.release;
    const review = await reviewing().open(this.release, summary, note);
    // A review leaves drafts open, and an older one of ours would offer to undo what was approved.
    const ours = this.comparison.unpublished.filter((work) => this.comparison.isOwn(work));
    const isOurs = (id: number): boolean => ours.some(({ item }) => item.key === ruleKey(id));
    await putDrafts(
      app,
      caller,
      this.trees.filter(({ rule }) => isOurs(rule.id)),
    );
    for (const id of change.removedRules.filter(isOurs)) await removeDraft(app, id);
    this.report.isWaiting = true;
    this.report.notes.push(
      `Nothing is live yet: the change is waiting for approval, as review ${review}.`,
    );
  }

  /** The changed rules with a draft of someone else's, which only `force` gets this far with. */
  private overwritten(): number[] {
    const others = this.comparison.unpublished.filter((work) => !this.comparison.isOwn(work));
    const isAtStake = ({ key, print }: Item): boolean =>
      others.some(({ item }) => item.key === key && item.print !== print);
    return this.trees.filter((tree) => isAtStake(ruleItem(tree))).map(({ rule }) => rule.id);
  }

  /** Stores the tests, and takes back this folder's drafts of what it no longer changes. */
  private async finish(): Promise<void> {
    const { comparison, outgoing, release } = this;
    const { app, caller, companions } = release;
    for (const [rule, given] of companions) await writeCompanions(caller, app.id, rule, given);
    for (const work of comparison.unpublished) {
      const { item } = work;
      const isOutgoing = outgoing.some(({ key, local }) => key === item.key && local);
      if (item.kind !== "rule" || isOutgoing || !comparison.isOwn(work)) continue;
      const { id } = item.tree.rule;
      // A version that removes the rule has closed its draft already.
      if (!readDraft(app, id)) continue;
      await throughBin(app, caller, app.findRule(id) ? [] : [id], () => removeDraft(app, id));
      comparison.beginning.sent.delete(item.key);
      this.report.notes.push(`Took back the draft of ${item.title}.`);
    }
  }

  /** By rule: all its tests as they are to be, the server's new ones among them. */
  private changedTests(): Companions {
    const { pairs, content } = this.comparison;
    const present = new Set(content.rules.map(({ id }) => id));
    const changed = this.outgoing.flatMap(({ local, server }) => {
      const item = local ?? server;
      if (item?.kind === "test") return item.rule;
      // A deleted rule leaves its tests behind, which a new one with its id must not inherit.
      return item?.kind === "rule" && !server ? item.tree.rule.id : [];
    });
    const { tests } = contentOf(
      pairs.flatMap((it) => (it.changed === "local" ? it.local : it.server) ?? []),
    );
    return new Map(
      changed
        .filter((id) => present.has(id))
        .map((id) => [id, { tests: tests.get(id) ?? [] } as unknown as JsonObject]),
    );
  }

  private checkFolderOf({ id, folder }: Rule): void {
    try {
      if (folder !== this.comparison.app.findRule(id)?.folder) checkFolder(folder);
    } catch (error) {
      throw badInput(`${this.comparison.placeOf({ rule: id })}: ${(error as Error).message}`);
    }
  }

  private errorsOf(change: Release["change"]): string[] {
    const { app, subjects } = this.release;
    const after = viewAfter(app, change);
    const errors = problemsAfter(app, change, subjects).filter(isError);
    return errors.slice(0, ERRORS_SHOWN).map((problem) => {
      const place = this.comparison.placeOf(problem);
      if (!place) return problemInWords(problem, after);
      // The line says more than the node's id, which a new node does not have in its file.
      return `${place}: ${problemInWords({ ...problem, node: undefined }, after)}`;
    });
  }

  private async refuseFaults(): Promise<void> {
    const { app, change } = this.release;
    const errors = this.errorsOf(change);
    if (errors.length > 0)
      throw new Refusal(422, "invalid_rule", ["Nothing was published.", ...errors].join("\n"));
    if (change.removedRules.length === 0) return;
    // A rule that changes too is checked as it will be. A workflow may go live later than the rules.
    const changing = new Set(this.outgoing.map(({ key }) => key));
    const calls = (await callsTo(app, change.removedRules)).filter(
      ({ by }) => "workflow" in by || !changing.has(ruleKey(by.id)),
    );
    if (calls.length === 0) return;
    const removed = change.removedRules.flatMap((id) => treeIn(app, id)?.rule ?? []);
    const message = `Nothing was published. ${callsInWords(calls, removed)} Remove each call and publish that first, or put the file back.`;
    throw new Refusal(409, "rule_in_use", message, { calls: calls.slice(0, 200) });
  }
}
