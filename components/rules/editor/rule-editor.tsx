"use client";
import { useSession } from "@/components/shell/session";
import { Visit } from "@/components/workbench/saving/visit";
import { isLookup } from "@engine/lookups/names";
import { lazy, Suspense, useCallback, type ReactNode } from "react";
import { useWording } from "../inspector/use-wording";
import { EditorContext } from "./editor-context";
import { EditorPage, rulesCrumb } from "./editor-page";
import { openRule, type OpenRule, type RuleAddress } from "./open-rule";
import { OpenRuleContext } from "./open-rule-context";

const LookupPage = lazy(async () => ({
  default: (await import("../lookups/lookup-page")).LookupPage,
}));

/** `?node=12` opens the rule with that node selected. */
function revealLinkedNode({ store }: OpenRule): void {
  const id = Number(new URLSearchParams(location.search).get("node"));
  if (store.getState().draft.nodes.has(id)) store.getState().reveal(id);
}

type RuleEditorProps = Pick<RuleAddress, "app" | "rule" | "controlled">;

export function RuleEditor({ app, rule, controlled }: RuleEditorProps): ReactNode {
  const { person, can } = useSession();
  const readOnly = !can("editor");
  const wording = useWording(app);
  const open = useCallback(async (): Promise<OpenRule> => {
    const opened = await openRule({ person: person.id, app, rule, readOnly, controlled });
    function begin(): void {
      opened.begin();
      revealLinkedNode(opened);
    }
    return { ...opened, begin };
  }, [person.id, app, rule, readOnly, controlled]);
  return (
    <Visit
      open={open}
      noun="rule"
      title={wording.ruleName?.(rule) || "Rule"}
      list={rulesCrumb(app)}
    >
      {(opened) => (
        <OpenRuleContext value={opened}>
          <EditorContext value={opened.store}>
            {isLookup(opened.store.getState().draft.rule) ? (
              <Suspense>
                <LookupPage wording={wording} />
              </Suspense>
            ) : (
              <EditorPage wording={wording} />
            )}
          </EditorContext>
        </OpenRuleContext>
      )}
    </Visit>
  );
}
