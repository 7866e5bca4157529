"use client";
import { createContext, use } from "react";

export type PersonRole = "viewer" | "editor" | "publisher" | "admin";

export interface AppSummary {
  id: number;
  name: string;
}

export interface Session {
  person: { id: string; name: string; email: string; role: PersonRole; groups: string[] };
  organisation: { name: string };
  apps: AppSummary[];
  /** Whether the person has this role or a higher one. It only hides controls; the server decides. */
  can: (role: PersonRole) => boolean;
}

export const SessionContext = createContext<Session | null>(null);
export const AppContext = createContext<AppSummary | null>(null);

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
