import { idText } from "@/lib/platform/http/input";
import { Refusal } from "@/lib/platform/refusal";
import { headers } from "next/headers";
import { notFound, redirect } from "next/navigation";
import { authorise } from "./authorise";
import type { Caller, PersonRole } from "./caller";
import { needsSetUp } from "./founding";
import { callerOfSession, sessionSecretOf } from "./sessions";

export type AppPageProps = { params: Promise<{ app: string }> };

/** The person who asked for the page, if anyone is signed in. */
export async function visitor(): Promise<Caller | undefined> {
  const secret = sessionSecretOf(await headers());
  return secret ? callerOfSession(secret) : undefined;
}

/**
 * Lets a page go on only for someone whom a route with this access would admit.
 * A page under /apps/{app} passes its `params`.
 *
 * @example
 * const { caller, app } = await guardPage("viewer", params);
 */
export async function guardPage(
  role: PersonRole,
  params?: Promise<{ app?: string }>,
): Promise<{ caller: Caller; app: number }> {
  const caller = await visitor();
  if (!caller) redirect(await wayIn());
  const path = await params;
  const app = path?.app === undefined ? undefined : (idText.safeParse(path.app).data ?? notFound());
  try {
    return { caller: await authorise(caller, role, app), app: Number(app) };
  } catch (error) {
    if (!(error instanceof Refusal) || error.status >= 500) throw error;
    return error.status === 404 ? notFound() : redirect("/no-access");
  }
}

async function wayIn(): Promise<string> {
  if (await needsSetUp()) return "/setup";
  const path = (await headers()).get("x-floe-path")?.replace(/[?&]_rsc(=[^&]*)?$/, "");
  return path && path !== "/" ? `/sign-in?${new URLSearchParams({ next: path })}` : "/sign-in";
}
