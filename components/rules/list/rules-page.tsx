"use client";
import { useApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import type { RuleList } from "@/lib/rules/core/list-rules";
import { useDeferredValue, useEffect, useMemo, useState, type ReactNode } from "react";
import { FaultyRulesNote } from "../clients/faulty-rules";
import { CorruptFiles } from "./corrupt-files";
import { NoMatch, NoRules } from "./empty-list";
import { ListToolbar, SelectionBar } from "./list-toolbar";
import { OpenPrompt } from "./open-prompt";
import { PageActions } from "./page-actions";
import { rowsOf, sortList } from "./rows";
import { RuleTable } from "./rule-table";
import { RulesContext, type Prompt, type ServerSetup } from "./rules-context";
import { useListView } from "./use-list-view";
import { useSelection } from "./use-selection";

export function RulesPage(setup: ServerSetup): ReactNode {
  const app = useApp().id;
  const query = useApi<RuleList>(`/api/apps/${app}/rules`, { revalidateOnMount: false });
  const { mutate } = query;
  // The editor shares its reads of this list for a while, so an ordinary read could be handed one.
  useEffect(() => void mutate(), [mutate]);
  if (query.data) return <LoadedRules {...setup} app={app} list={query.data} />;
  return (
    <Page title="Rules" width="wide">
      <Loaded query={query}>{() => null}</Loaded>
    </Page>
  );
}

function LoadedRules(props: ServerSetup & { app: number; list: RuleList }): ReactNode {
  const { app, list, controlled, targets } = props;
  const [prompt, ask] = useState<Prompt>();
  const screen = useMemo(
    () => ({ app, list, controlled, targets, ask }),
    [app, list, controlled, targets],
  );
  const [typed, onView] = useListView(app);
  const view = useDeferredValue(typed);
  const sorted = useMemo(() => sortList(list, view.order), [list, view.order]);
  const rows = useMemo(() => rowsOf(sorted, view), [sorted, view]);
  const selection = useSelection(rows);
  const isEmpty = list.rules.length + list.folders.length === 0;
  const mode = controlled && (
    <Badge title="New rules and nodes arrive only by import.">Controlled mode</Badge>
  );

  const toolbar =
    selection.rows.length > 0 ? (
      <SelectionBar selection={selection} />
    ) : (
      <ListToolbar view={typed} onView={onView} found={rows.length} />
    );
  const table =
    rows.length > 0 ? (
      <RuleTable {...{ rows, selection, view, onView }} />
    ) : (
      <NoMatch onShowAll={() => onView({ search: "", filter: "all" })} />
    );
  return (
    <RulesContext value={screen}>
      <Page title="Rules" width="fill" status={mode} actions={<PageActions />}>
        <CorruptFiles files={list.unreadable} className="mx-4 mt-4 md:mx-6" />
        <FaultyRulesNote app={app} className="mx-4 mt-4 md:mx-6" />
        {!isEmpty && toolbar}
        {isEmpty ? <NoRules /> : table}
      </Page>
      {prompt && (
        <OpenPrompt
          prompt={prompt}
          onClose={() => ask(undefined)}
          onDone={() => selection.setAll(false)}
        />
      )}
    </RulesContext>
  );
}
