import { api } from "@/components/api/api";
import type { TryAnswer, TryRequest } from "@/lib/facts/try-rule";

/** Where a try runs: on the server, against the saved draft. */
export function sendTry(app: number, rule: number, request: TryRequest): Promise<TryAnswer> {
  return api.post<TryAnswer>(`/api/apps/${app}/rules/${rule}/try`, request);
}
