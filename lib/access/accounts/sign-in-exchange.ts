import { parseInput, queryOf } from "@/lib/platform/http/input";
import { readBytes, readJsonBody } from "@/lib/platform/http/read-body";
import { notFound } from "@/lib/platform/refusal";
import NextAuth from "next-auth/next";
import { NextRequest } from "next/server";
import { z } from "zod";
import { refuseOtherOrigins } from "./origin";
import { accountSettings } from "./settings";
import { signInOptions } from "./sign-in-options";

const MAX_BYTES = 16 * 1024;
const STEPS = ["csrf", "providers", "session", "signin", "signout", "callback", "error"];

/** next-auth would read a body of any size, and answer 500 to other shapes than this. */
const fields = z
  .record(z.string(), z.union([z.string(), z.boolean().transform(String)], "must be text"))
  .refine(({ callbackUrl }) => !callbackUrl || isAddress(callbackUrl), {
    path: ["callbackUrl"],
    error: "use a path such as /apps",
  });

function isAddress(text: string): boolean {
  return /^(\/|https?:\/\/)/.test(text) && URL.canParse(text, "http://localhost");
}

/** Hands one step of signing in or out to next-auth. */
export async function signInExchange(request: Request, nextauth: string[]): Promise<Response> {
  if (!STEPS.includes(nextauth[0] ?? "")) throw notFound("That step of signing in");
  parseInput(fields, queryOf(request), "The query");
  // next-auth learns its own address only from the environment.
  const { url } = accountSettings();
  if (url) process.env.NEXTAUTH_URL = url;
  process.env.AUTH_TRUST_HOST = "true";

  const { method, headers } = request;
  const body = method === "POST" ? await checkedBody(request) : undefined;
  const form = { "content-type": "application/x-www-form-urlencoded" };
  const bounded = new NextRequest(request.url, { method, headers: form, body });
  return NextAuth(bounded, { params: Promise.resolve({ nextauth }) }, await signInOptions(headers));
}

async function checkedBody(request: Request): Promise<URLSearchParams> {
  refuseOtherOrigins(request.headers);
  const given = request.headers.get("content-type")?.includes("application/json")
    ? await readJsonBody(request, MAX_BYTES)
    : Object.fromEntries(new URLSearchParams((await readBytes(request, MAX_BYTES)).toString()));
  return new URLSearchParams(parseInput(fields, given, "The body"));
}
