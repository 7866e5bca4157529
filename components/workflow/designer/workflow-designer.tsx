"use client";
import { api } from "@/components/api/api";
import { useSession } from "@/components/shell/session";
import { toast } from "@/components/ui/toast";
import { Visit, type Visited } from "@/components/workbench/saving/visit";
import { titleOf } from "@/lib/domain/workflows/definition";
import { blankDesign, openDesign } from "@/lib/domain/workflows/edit/design";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { useCallback, type ReactNode } from "react";
import { workflowPage, workflowsPage } from "../addresses";
import { DesignerContext, type OpenWorkflow } from "./designer-context";
import { DesignerPage } from "./designer-page";
import { createDesignerStore, namesIn } from "./designer-store";
import { downloadDesign } from "./download-design";
import { DraftKeeper, factsOf, sourceOf } from "./draft-keeper";

/** `misshapen` is a draft that a program stored and that cannot be drawn until it is mended. */
type Opened = OpenWorkflow & Visited & { misshapen?: string };

async function openWorkflow(person: string, app: number, name: string): Promise<Opened> {
  const detail = await api.get<WorkflowDetail>(`/api${workflowPage(app, name)}`);
  const [source, layout] = sourceOf(detail);
  const { design } = openDesign(source, layout);
  const blank = blankDesign(name);
  const settledNames = namesIn((design ?? blank).definition);
  if (detail.versions.length === 0)
    for (const example of namesIn(blank.definition)) settledNames.delete(example);
  const store = createDesignerStore({
    ...factsOf(detail),
    app,
    name,
    readOnly: !detail.editing,
    design: design ?? blank,
    settledNames,
  });
  const keeper = new DraftKeeper(store, person);

  function begin(): void {
    const recovered = keeper.recover();
    const secrets = recovered?.hidesSecrets
      ? " A browser keeps no secrets, so type any new one again."
      : "";
    if (recovered) toast(`Your unsaved edits to this workflow are back.${secrets}`);
  }

  async function close(): Promise<void> {
    if (await keeper.close()) return;
    const fate = keeper.backUp()
      ? " They are kept in this browser: open it again to save them."
      : "";
    toast.warning(`Your latest edits to the workflow are not saved.${fate}`, {
      duration: Infinity,
      closeButton: true,
      action: { label: "Export them", onClick: () => downloadDesign(store.getState()) },
    });
  }

  return {
    store,
    keeper,
    begin,
    close,
    misshapen: design ? undefined : JSON.stringify(source, null, 2),
  };
}

export function WorkflowDesigner({ app, name }: { app: number; name: string }): ReactNode {
  const { person } = useSession();
  const open = useCallback(() => openWorkflow(person.id, app, name), [person.id, app, name]);
  const list = { label: "Workflows", href: workflowsPage(app) };
  return (
    <Visit open={open} noun="workflow" title={titleOf({ name })} list={list}>
      {(opened) => (
        <DesignerContext value={opened}>
          <DesignerPage misshapen={opened.misshapen} />
        </DesignerContext>
      )}
    </Visit>
  );
}
