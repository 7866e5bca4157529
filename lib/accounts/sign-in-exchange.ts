import NextAuth from "next-auth/next";
import { NextRequest } from "next/server";
import { readBytes, readJsonBody } from "../http/read-body";
import { notFound } from "../refusal";
import { refuseOtherOrigins } from "./origin";
import { accountSettings } from "./settings";
import { signInOptions } from "./sign-in-options";

const MAX_BYTES = 16 * 1024;
const STEPS = ["csrf", "providers", "session", "signin", "signout", "callback", "error"];

/** Hands one step of signing in or out to next-auth. */
export async function signInExchange(request: Request, nextauth: string[]): Promise<Response> {
  if (!STEPS.includes(nextauth[0] ?? "")) throw notFound("That step of signing in");
  // next-auth learns its own address only from the environment.
  const { url } = accountSettings();
  if (url) process.env.NEXTAUTH_URL = url;
  process.env.AUTH_TRUST_HOST = "true";

  const { method, headers } = request;
  const body = method === "POST" ? await checkedBody(request) : undefined;
  const bounded = new NextRequest(request.url, { method, headers, body });
  return NextAuth(bounded, { params: Promise.resolve({ nextauth }) }, await signInOptions(headers));
}

/** next-auth would read a body of any size, and fail on bad JSON. */
async function checkedBody(request: Request): Promise<string> {
  refuseOtherOrigins(request.headers);
  if (request.headers.get("content-type")?.includes("application/json")) {
    return JSON.stringify(await readJsonBody(request, MAX_BYTES));
  }
  return (await readBytes(request, MAX_BYTES)).toString();
}
