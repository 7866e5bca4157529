"use client";
import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Pagination } from "@/components/ui/pagination";
import type { DecisionPage } from "@/lib/rules/decisions/search";
import { counted } from "@engine/words";
import { RefreshCw, ScrollText, SearchX } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { DecisionDialog } from "./decision-dialog";
import { DecisionFilters, NO_FILTERS, queryOf, type Filters } from "./decision-filters";
import { DecisionTable } from "./decision-table";

const TYPING_MS = 250;

function NothingLogged({ app, enabled }: { app: number; enabled: boolean }): ReactNode {
  const isAdmin = useSession().can("admin");
  const remedy = isAdmin ? "" : " An admin can switch it on in the app's settings.";
  return (
    <EmptyState
      icon={<ScrollText />}
      title={enabled ? "No decisions yet" : "The decision log is off"}
      description={
        enabled
          ? "Runs through the API appear here, and so do those of clients that connect with decisions: true."
          : `It keeps what the rules were given and what they decided, to search and to back-test on.${remedy}`
      }
      action={
        !enabled &&
        isAdmin && (
          <ButtonLink variant="primary" href={`/apps/${app}/settings`}>
            Set up the log
          </ButtonLink>
        )
      }
    />
  );
}

function NoMatch({ hasMore }: { hasMore: boolean }): ReactNode {
  return hasMore ? (
    <EmptyState
      icon={<SearchX />}
      title="No match so far"
      description="The next page searches older decisions."
    />
  ) : (
    <EmptyState
      icon={<SearchX />}
      title="No decision matches"
      description="Try fewer words or filters. Masked facts cannot be searched."
    />
  );
}

export function DecisionsPage({
  app,
  rule,
  opened,
}: {
  app: number;
  rule?: number;
  opened?: number;
}): ReactNode {
  const [typed, setTyped] = useState<Filters>({ ...NO_FILTERS, rule: String(rule ?? "") });
  // `starts` holds where each page after the first begins.
  const [{ filters, starts }, setView] = useState({ filters: typed, starts: [] as number[] });
  const [openId, setOpenId] = useState(opened);
  useEffect(() => {
    const timer = setTimeout(
      () => setView((view) => (view.filters === typed ? view : { filters: typed, starts: [] })),
      TYPING_MS,
    );
    return () => clearTimeout(timer);
  }, [typed]);
  const search = queryOf(filters, starts.at(-1));
  const query = useApi<DecisionPage>(`/api/apps/${app}/decisions?${search}`, {
    keepPreviousData: true,
  });
  const { settings, next, dropped = 0 } = query.data ?? {};

  function open(id?: number): void {
    setOpenId(id);
    const address = new URL(location.href);
    if (id) address.searchParams.set("decision", String(id));
    else address.searchParams.delete("decision");
    history.replaceState(null, "", address);
  }
  const turnTo = (page: number): void =>
    setView({
      filters,
      starts: next && page > starts.length + 1 ? [...starts, next] : starts.slice(0, page - 1),
    });
  const status = settings && (
    <Badge tone={settings.enabled ? "success" : "neutral"}>
      {settings.enabled
        ? `Logging ${settings.samplePercent}%, kept ${counted(settings.retentionDays, "day")}`
        : "Off"}
    </Badge>
  );
  const refresh = (
    <Button icon={<RefreshCw />} loading={query.isValidating} onClick={() => query.mutate()}>
      Refresh
    </Button>
  );
  return (
    <Page title="Decisions" width="wide" status={status} actions={refresh}>
      <DecisionFilters
        app={app}
        filters={typed}
        onChange={(change) => setTyped({ ...typed, ...change })}
      />
      {dropped > 0 && (
        <Callout tone="warning" title={`${counted(dropped, "decision")} could not be logged`}>
          They came faster than they could be stored, were too large, or found the server away. The
          runs themselves were not affected. Logging a smaller percent of runs helps.
        </Callout>
      )}
      <Loaded query={query}>
        {(page) => (
          <DecisionTable
            app={app}
            decisions={page.decisions}
            onOpen={open}
            empty={
              search ? (
                <NoMatch hasMore={next !== undefined} />
              ) : (
                <NothingLogged app={app} enabled={page.settings.enabled} />
              )
            }
          />
        )}
      </Loaded>
      <Pagination
        page={starts.length + 1}
        pageSize={50}
        hasMore={next !== undefined && !query.isLoading}
        onChange={turnTo}
      />
      {openId !== undefined && <DecisionDialog app={app} id={openId} onClose={() => open()} />}
    </Page>
  );
}
