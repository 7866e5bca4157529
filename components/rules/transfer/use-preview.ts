"use client";
import { api } from "@/components/api/api";
import { useId } from "react";
import type { SWRResponse } from "swr";
import useSWRImmutable from "swr/immutable";

/** Posts `body`, and again whenever it or the address changes. Each dialog asks afresh. */
export function usePreview<T>(url: string, body: object | undefined): SWRResponse<T, Error> {
  const dialog = useId();
  return useSWRImmutable(body ? [url, body, dialog] : null, () => api.post<T>(url, body), {
    shouldRetryOnError: false,
  });
}
