import { Refusal } from "@/lib/platform/refusal";

export interface OneTimeLink {
  /** Holds the secret, which cannot be shown again. */
  path: string;
  expiresAt: number;
}

export function spentLink(): Refusal {
  return new Refusal(
    410,
    "link_spent",
    "This link was used, withdrawn or has expired. Ask an admin for a new one.",
  );
}
