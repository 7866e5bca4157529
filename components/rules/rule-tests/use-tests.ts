"use client";
import { api } from "@/components/api/api";
import { refreshApi, useApi } from "@/components/api/use-api";
import type { TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import type { TestReport } from "@/lib/rules/rule-tests/run-tests";
import type { TestChange } from "@/lib/rules/rule-tests/schemas";
import type { SWRResponse } from "swr";
import { useEditor } from "../editor/editor-context";

export function testsUrl(app: number, rule: number): string {
  return `/api/apps/${app}/rules/${rule}/tests`;
}

/** The open rule's tests, run again each time that its draft is saved. */
export function useTests(): SWRResponse<TestReport> {
  const url = useEditor(
    ({ app, draft, revision }) => `${testsUrl(app, draft.rule.id)}?revision=${revision}`,
  );
  return useApi<TestReport>(url, { keepPreviousData: true });
}

export async function changeTests(app: number, rule: number, tests: TestChange[]): Promise<void> {
  await api.patch(testsUrl(app, rule), { tests });
  await refreshApi(testsUrl(app, rule));
}

/** Makes failing tests expect the very results that were shown. */
export function acceptResults(app: number, rule: number, outcomes: TestOutcome[]): Promise<void> {
  const tests = outcomes.flatMap(({ test, actual }) =>
    actual ? [{ id: test.id, expected: actual }] : [],
  );
  return changeTests(app, rule, tests);
}
