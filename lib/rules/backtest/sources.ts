import { factLabel } from "@/lib/domain/rules/facts/labels";
import { hidesFact } from "@engine/decisions/mask";
import { listed } from "@engine/words";
import { loggedCases } from "../decisions/logged-cases";
import { readLogSettings } from "../decisions/settings";
import type { CaseFile, ReadingOptions } from "./cases/reading";
import { findFile, spool } from "./files";
import type { BacktestPlan } from "./plan";

/** What a back-test runs on. */
export interface CaseSource {
  label: string;
  file?: number;
  notices?: string[];
  /** Gives the cases as a file, which it may write to `scratch`. */
  open: (scratch: string, signal?: AbortSignal) => Promise<CaseFile>;
}

export async function fileSource(
  app: number,
  file: number,
  options: ReadingOptions,
): Promise<CaseSource> {
  const { name, path } = await findFile(app, file);
  return { label: name, file, open: async () => ({ ...options, path, kind: "file" }) };
}

/** The rule's logged decisions, each with its own clock. */
export async function logSource(app: number, plan: BacktestPlan): Promise<CaseSource> {
  const { enabled, mask } = await readLogSettings(app);
  const masked = plan.inputs
    .filter(({ path }) => hidesFact(mask, path))
    .map(({ path }) => `"${factLabel(path, plan.facts)}"`);
  const notices = [
    !enabled && "The decision log is switched off, so it holds no new decisions.",
    masked.length > 0 &&
      `The log masks ${listed(masked)}, which the rule reads. It ran without that, so these figures may be wrong.`,
  ];
  return {
    label: "Logged decisions",
    notices: notices.filter((notice) => notice !== false),
    async open(path, signal) {
      await spool(loggedCases(app, plan.rule, signal), path, Infinity);
      return { path, kind: "cases" };
    },
  };
}
