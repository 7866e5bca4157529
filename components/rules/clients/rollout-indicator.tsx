"use client";
import { useApi } from "@/components/api/use-api";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Tooltip } from "@/components/ui/tooltip";
import type { Rollout } from "@/lib/rules/clients/dashboard";
import { counted } from "@engine/words";
import { Check, CircleAlert, RefreshCw } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { rolloutInWords, rolloutObstacles, rolloutTone } from "./client-words";
import { SETTLED_MS } from "./use-clients";

const ROLLING_MS = 1000;

interface RolloutIndicatorProps {
  app: number;
  /** Anything that changes with a publish, so that the rollout is read again at once. */
  published?: unknown;
}

/** How many of the online clients run the newest version. Nothing while none is online and all is well. */
export function RolloutIndicator({ app, published }: RolloutIndicatorProps): ReactNode {
  const { data: rollout, mutate } = useApi<Rollout>(`/api/apps/${app}/clients/rollout`, {
    refreshInterval: SETTLED_MS,
  });
  const isRolling = Boolean(rollout?.behind);
  useEffect(() => void mutate(), [published, mutate]);
  useEffect(() => {
    if (!isRolling) return;
    const timer = setInterval(() => document.hidden || mutate(), ROLLING_MS);
    return () => clearInterval(timer);
  }, [isRolling, mutate]);
  if (!rollout || rollout.online + rollout.faultyRules === 0) return null;
  const tone = rolloutTone(rollout);
  const words = [rolloutInWords(rollout), rolloutObstacles(rollout)].filter(Boolean).join(": ");
  const brief =
    rollout.faultyRules > 0
      ? `Client problem in ${counted(rollout.faultyRules, "rule")}`
      : `v${rollout.version} on ${rollout.current} of ${counted(rollout.online, "client")}`;
  const Icon = tone === "danger" ? CircleAlert : tone === "success" ? Check : RefreshCw;
  return (
    <span role="status" aria-label="Rollout" className="flex">
      <Tooltip content={words}>
        <Link href={`/apps/${app}/clients`} className="flex rounded">
          <Badge tone={tone} icon={<Icon />} aria-hidden>
            {brief}
          </Badge>
          <span className="sr-only">{words}</span>
        </Link>
      </Tooltip>
    </span>
  );
}
