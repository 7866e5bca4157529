"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";

export function reviewsUrl(app: number): string {
  return `/api/apps/${app}/reviews`;
}

export function reviewPage(app: number, review: number): string {
  return `/apps/${app}/reviews/${review}`;
}

/** Acts on a review, and returns once the screen shows how it stands: after a refusal too. */
export async function sendStep<T = unknown>(
  app: number,
  path: string,
  body?: unknown,
  method: "post" | "put" | "delete" = "post",
): Promise<T> {
  try {
    return await api[method]<T>(`${reviewsUrl(app)}/${path}`, body);
  } finally {
    await refreshApi(reviewsUrl(app));
  }
}
