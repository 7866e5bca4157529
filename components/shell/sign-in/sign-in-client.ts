import { api } from "@/components/api/api";
import { readApiError } from "@/components/api/api-error";
import { signInError } from "./sign-in-errors";

// next-auth's own client leaves the page when a request fails, which would lose unsaved edits.
async function exchange(step: string, fields: Record<string, string>): Promise<string> {
  const { csrfToken } = await api.get<{ csrfToken: string }>("/api/auth/csrf");
  const body = new URLSearchParams({ ...fields, csrfToken, json: "true" });
  const response = await fetch(`/api/auth/${step}`, { method: "POST", body });
  if (!response.ok && response.status !== 401) throw await readApiError(response);
  const { url } = (await response.json()) as { url: string };
  const { searchParams } = new URL(url, location.href);
  const code = searchParams.has("csrf") ? "cookies" : searchParams.get("error");
  if (code) throw new Error(signInError(code));
  return url;
}

export async function signInWithPassword(email: string, password: string): Promise<void> {
  await exchange("callback/credentials", { email, password });
}

export async function signInWithSso(next: string): Promise<void> {
  await leaveFor(await exchange("signin/sso", { callbackUrl: next }));
}

export async function signOut(): Promise<void> {
  await exchange("signout", {});
  await leaveFor("/sign-in");
}

/** Loads a page afresh. It never resolves, so a form stays busy until the page is gone. */
export function leaveFor(url: string): Promise<never> {
  location.assign(url);
  return new Promise(() => {});
}
