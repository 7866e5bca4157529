import type { Caller } from "@/lib/access/accounts/caller";
import { senderIdOf } from "@/lib/access/accounts/stands-for";
import type { HeaderReader } from "@/lib/platform/http/header-reader";

// A promotion arrives with the target's token. This header names who sent it, so that they cannot
// approve it there. It can only add to a change's authors, so the target need not trust it.
const HEADER = "x-floe-sender";
const LONGEST_NAME = 100;

export async function senderHeader(caller: Caller): Promise<Record<string, string>> {
  const id = await senderIdOf(caller);
  return id ? { [HEADER]: String(new URLSearchParams({ id, name: caller.name })) } : {};
}

export function withSender(caller: Caller, headers: HeaderReader): Caller {
  const { id = "", name = "" } = Object.fromEntries(new URLSearchParams(headers.get(HEADER) ?? ""));
  if (!/^email:[\da-f]{64}$/.test(id)) return caller;
  return { ...caller, sender: { id, name: name.slice(0, LONGEST_NAME) } };
}
