"use client";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Callout } from "./callout";
import { errorMessage } from "./error-message";
import { Skeleton } from "./skeleton";

interface LoadedProps<T> {
  /** What `useApi` returned. */
  query: { data: T | undefined; error?: unknown; mutate: () => unknown };
  fallback?: ReactNode;
  children: (data: T) => ReactNode;
}

/** Shows a placeholder, then the data or the error. A failed refresh keeps the data on screen. */
export function Loaded<T>({ query, fallback = <Skeleton />, children }: LoadedProps<T>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return fallback;
  const retry = (
    <Button size="sm" onClick={() => query.mutate()}>
      Try again
    </Button>
  );
  return (
    <Callout tone="danger" title="This could not be loaded" action={retry}>
      {errorMessage(query.error)}
    </Callout>
  );
}
