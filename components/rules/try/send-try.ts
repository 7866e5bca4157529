import { api } from "@/components/api/api";
import type { MockAnswer } from "@/lib/rules/clients/mock-rule";
import type { TryAnswer, TryRequest } from "@/lib/rules/running/try-rule";

/** Runs the saved draft: on the server, or with a target on one of the app's clients. */
export function sendTry(
  app: number,
  rule: number,
  request: TryRequest,
  target: string,
): Promise<TryAnswer | MockAnswer> {
  const path = `/api/apps/${app}/rules/${rule}`;
  if (target) return api.post<MockAnswer>(`${path}/mock`, { ...request, target });
  return api.post<TryAnswer>(`${path}/try`, request);
}
