"use client";
import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import type { App } from "@/lib/platform/store/app-records";
import { LayoutGrid, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { AppCard } from "./app-card";
import { AppDialog } from "./app-dialog";
import { ExampleButton } from "./example-button";

const FEW = 9;

export function AppsPage({ offerExample }: { offerExample: boolean }): ReactNode {
  const isAdmin = useSession().can("admin");
  const query = useApi<{ apps: App[] }>("/api/apps");
  const [creating, setCreating] = useState(false);
  const hasExample = query.data?.apps.some(({ name }) => name === "Example shop");
  const actions = isAdmin && (
    <>
      {offerExample && !hasExample && <ExampleButton />}
      <Button variant="primary" icon={<Plus />} onClick={() => setCreating(true)}>
        New app
      </Button>
    </>
  );
  const empty = (
    <EmptyState
      icon={<LayoutGrid />}
      title="No apps yet"
      action={actions}
      className="rounded-lg border py-20"
      description={`An app holds the rules and workflows of one product or service. ${isAdmin ? "Create your first." : "Ask an admin to create one."}`}
    />
  );
  return (
    <Page title="Apps" actions={query.data?.apps.length ? actions : undefined}>
      <Loaded query={query}>
        {({ apps }) => (apps.length > 0 ? <AppGrid apps={apps} /> : empty)}
      </Loaded>
      {creating && <AppDialog onClose={() => setCreating(false)} />}
    </Page>
  );
}

function AppGrid({ apps }: { apps: App[] }): ReactNode {
  const [search, setSearch] = useState("");
  const shown = apps.filter(({ name, description }) =>
    `${name} ${description}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <>
      {(apps.length > FEW || search) && (
        <SearchInput
          label="Find an app"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
          className="max-w-xs"
        />
      )}
      <ul aria-label="Apps" className="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
        {shown.map((app) => (
          <AppCard key={app.id} app={app} />
        ))}
      </ul>
      {shown.length === 0 && <EmptyState title="No app matches" description="Try another word." />}
    </>
  );
}
