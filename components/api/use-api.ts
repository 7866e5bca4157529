"use client";
import useSWR, { mutate, type SWRConfiguration, type SWRResponse } from "swr";
import { api, type ApiError } from "./api";

const mayPassLater = (error: ApiError): boolean => error.status === 0 || error.status >= 500;

/**
 * Reads a route and keeps the answer fresh. A null URL reads nothing.
 * @example const apps = useApi<{ apps: App[] }>("/api/apps");
 */
export function useApi<T>(
  url: string | null,
  options?: SWRConfiguration<T, ApiError>,
): SWRResponse<T, ApiError> {
  return useSWR<T, ApiError>(url, (key: string) => api.get<T>(key), {
    shouldRetryOnError: mayPassLater,
    // A page opened just after a change must not be handed the answer from just before it.
    dedupingInterval: 0,
    ...options,
  });
}

/** Reads again every route on screen whose URL starts with the prefix. */
export async function refreshApi(prefix: string): Promise<void> {
  await mutate((key) => typeof key === "string" && key.startsWith(prefix));
}
