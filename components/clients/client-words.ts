import { counted } from "@engine/table/wording";
import type { Tone } from "@/components/ui/tone";
import type { ClientSummary, Rollout } from "@/lib/clients/dashboard";

const SDK_WORDS = { floe: "Floe", python: "Ice, Python", "java-or-go": "Ice, Java or Go" };

export function kindOf({ sdk, overHttp }: ClientSummary): string {
  return overHttp ? `${SDK_WORDS[sdk]}, over HTTP` : SDK_WORDS[sdk];
}

export function rolloutInWords({ version, online, current }: Rollout): string {
  if (online === 0) return `Version ${version} is published, and no client is online`;
  if (current < online)
    return `Version ${version} is on ${current} of ${counted(online, "client")}`;
  return `Version ${version} is on ${online === 1 ? "the only client" : `all ${online} clients`}`;
}

export function rolloutTone({ online, current, refused, partial }: Rollout): Tone {
  if (refused + partial > 0) return "danger";
  if (current < online) return "accent";
  return online === 0 ? "neutral" : "success";
}

/** What keeps the others from it. */
export function rolloutObstacles({ behind, refused, partial, ahead }: Rollout): string {
  const parts = [
    behind > 0 && `${behind} still to load it`,
    refused > 0 && `${refused} refused it`,
    partial > 0 && `${partial} holding back broken rules`,
    ahead > 0 && `${ahead} on a version that the store does not have`,
  ];
  return parts.filter(Boolean).join(", ");
}
