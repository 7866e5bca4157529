import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { ClientSummary, Standing } from "@/lib/rules/clients/dashboard";
import { Check, CircleAlert, Clock, Pin, Wifi, WifiOff } from "lucide-react";
import type { ReactNode } from "react";

const STANDINGS: Record<Standing, { word: string; tone: Tone; icon: ReactNode }> = {
  current: { word: "Up to date", tone: "success", icon: <Check /> },
  behind: { word: "Behind", tone: "warning", icon: <Clock /> },
  pinned: { word: "Pinned", tone: "neutral", icon: <Pin /> },
  refused: { word: "Refused the newest", tone: "danger", icon: <CircleAlert /> },
  partial: { word: "Holds rules back", tone: "danger", icon: <CircleAlert /> },
  incomplete: { word: "Cannot run every node", tone: "danger", icon: <CircleAlert /> },
  ahead: { word: "Ahead of the store", tone: "warning", icon: <CircleAlert /> },
};

export function OnlineBadge({ online }: { online: boolean }): ReactNode {
  return (
    <Badge tone={online ? "success" : "neutral"} icon={online ? <Wifi /> : <WifiOff />}>
      {online ? "Online" : "Offline"}
    </Badge>
  );
}

/** Nothing for a client that is offline, of which only the last word is known. */
export function StandingBadge({ client }: { client: ClientSummary }): ReactNode {
  const { word, ...look } = STANDINGS[client.standing];
  return client.online && <Badge {...look}>{word}</Badge>;
}
