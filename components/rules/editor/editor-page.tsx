import { Page } from "@/components/ui/page";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { useEffect, type ReactNode } from "react";
import { useProblemCheck } from "../inspector/use-problem-check";
import { SaveTrouble } from "./conflicts/save-trouble";
import { EditorActions } from "./editor-actions";
import { EditorCanvas } from "./editor-canvas";
import { useEditor } from "./editor-context";
import { useOpenRule } from "./open-rule-context";
import { SaveStatus } from "./save-status";
import { SidePanel } from "./side-panel";
import { LostEdits } from "./together/lost-edits";
import { useRulePageEvents } from "./use-page-events";
import { Welcome } from "./welcome";

/** Its own component, so that a check does not draw the page again. */
function ProblemCheck(): ReactNode {
  useProblemCheck();
  return null;
}

export function rulesCrumb(app: number): { label: string; href: string } {
  return { label: "Rules", href: `/apps/${app}/rules` };
}

export function EditorPage({ wording }: { wording: Wording }): ReactNode {
  const app = useEditor((state) => state.app);
  const name = useEditor(({ draft: { rule } }) => rule.name || `Rule ${rule.id}`);
  useRulePageEvents(useOpenRule());
  useEffect(() => {
    document.title = `${name} · Floe`;
  }, [name]);

  return (
    <Page
      width="fill"
      title={name}
      breadcrumbs={[rulesCrumb(app)]}
      status={<SaveStatus />}
      actions={<EditorActions />}
    >
      <Welcome />
      <SaveTrouble wording={wording} />
      <LostEdits />
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <EditorCanvas wording={wording} />
        <SidePanel />
      </div>
      <ProblemCheck />
    </Page>
  );
}
