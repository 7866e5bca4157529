"use client";
import { useApi } from "@/components/api/use-api";
import { useEffect, type ReactNode } from "react";
import { CountMark } from "./waiting-count";

const COUNTED = /^\(\d+\) /;

function useInboxCount(): number {
  // It is read in a hidden tab too, since that is where its title is of use.
  const options = { refreshInterval: 30_000, refreshWhenHidden: true, dedupingInterval: 1000 };
  return useApi<{ total: number }>("/api/inbox?size=1", options).data?.total ?? 0;
}

export function InboxCount({ slim }: { slim: boolean }): ReactNode {
  return <CountMark count={useInboxCount()} slim={slim} words="waiting for you" />;
}

export function FailedMailCount({ slim }: { slim: boolean }): ReactNode {
  const failed = useApi<{ failed: number }>("/api/mail", { refreshInterval: 60_000 }).data?.failed;
  return <CountMark count={failed} slim={slim} words="failed" />;
}

/** Keeps the number of waiting processes in front of whatever title a page gives the tab. */
export function useCountInTitle(): void {
  const count = useInboxCount();
  useEffect(() => {
    function show(): void {
      const title = (count > 0 ? `(${count}) ` : "") + document.title.replace(COUNTED, "");
      if (document.title !== title && document.title !== "") document.title = title;
    }
    const observer = new MutationObserver(show);
    observer.observe(document.head, { subtree: true, childList: true, characterData: true });
    show();
    return () => observer.disconnect();
  }, [count]);
}
