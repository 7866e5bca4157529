"use client";
import { useApi } from "@/components/api/use-api";
import type { PersonRole } from "@/lib/access/accounts/caller";
import type { Profile } from "@/lib/access/accounts/profile";
import { createContext, use, useEffect, useMemo, type ReactNode } from "react";
import { mutate } from "swr";

export type AppSummary = Profile["apps"][number];

export interface Session extends Profile {
  /** Whether the person has this role or a higher one. It only hides controls; the server decides. */
  can: (role: PersonRole) => boolean;
}

const PROFILE_URL = "/api/me";

const SessionContext = createContext<Session | null>(null);
const AppContext = createContext<AppSummary | null>(null);

export function SessionProvider(props: { profile: Profile; children: ReactNode }): ReactNode {
  const { data = props.profile } = useApi<Profile>(PROFILE_URL, { revalidateOnMount: false });
  const session = useMemo<Session>(
    () => ({ ...data, can: (role) => data.roles.includes(role) }),
    [data],
  );
  return <SessionContext value={session}>{props.children}</SessionContext>;
}

export function AppProvider({
  app,
  children,
}: {
  app: AppSummary;
  children: ReactNode;
}): ReactNode {
  const listed = useSession().apps.find(({ id }) => id === app.id);
  useEffect(() => {
    // The app was made after the list was read.
    if (!listed) void refreshSession();
  }, [listed]);
  return <AppContext value={listed ?? app}>{children}</AppContext>;
}

/** Call after changing anything that the sidebar shows. */
export async function refreshSession(): Promise<void> {
  await mutate(PROFILE_URL);
}

/** Who is signed in. */
export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error("useSession needs a page that calls guardPage.");
  return session;
}

/** The app of a page under /apps/{app}. */
export function useApp(): AppSummary {
  const app = use(AppContext);
  if (!app) throw new Error("useApp only works under /apps/{app}.");
  return app;
}
