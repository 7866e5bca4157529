import type { Tone } from "@/components/ui/tone";
import type { ClientSummary, Rollout } from "@/lib/rules/clients/dashboard";
import { counted } from "@engine/words";

const SDK_WORDS = { floe: "Floe", python: "Ice, Python", "java-or-go": "Ice, Java or Go" };

const FEW: Record<number, string> = { 1: "the only client", 2: "both clients" };

export function kindOf({
  sdk,
  overHttp,
}: Pick<ClientSummary, "sdk"> & { overHttp?: boolean }): string {
  return overHttp ? `${SDK_WORDS[sdk]}, over HTTP` : SDK_WORDS[sdk];
}

export function rolloutInWords({ version, online, ...rollout }: Rollout): string {
  const current = rollout.current + rollout.incomplete;
  if (online === 0) return `Version ${version} is published, and no client is online`;
  if (current < online)
    return `Version ${version} is on ${current} of ${counted(online, "client")}`;
  return `Version ${version} is on ${FEW[online] ?? `all ${online} clients`}`;
}

export function rolloutTone({ online, current, pinned, failing, faultyRules }: Rollout): Tone {
  if (failing + faultyRules > 0) return "danger";
  if (current + pinned < online) return "accent";
  return online === 0 ? "neutral" : "success";
}

/** What keeps clients from running it. */
export function rolloutObstacles(rollout: Rollout): string {
  const { behind, pinned, refused, partial, ahead, failing, faultyRules } = rollout;
  const others = failing - refused - partial;
  const parts = [
    behind > 0 && `${behind} still to load it`,
    pinned > 0 && `${pinned} pinned to an earlier version`,
    refused > 0 && `${refused} refused it`,
    partial > 0 && `${partial} holding back broken rules`,
    faultyRules > 0 && `${counted(faultyRules, "rule")} with nodes that Ice's clients cannot run`,
    others > 0 && `${others} with load errors`,
    ahead > 0 && `${ahead} on a version that the store does not have`,
  ];
  return parts.filter(Boolean).join(", ");
}
