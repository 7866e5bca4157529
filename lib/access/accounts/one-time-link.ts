import { Refusal } from "@/lib/platform/refusal";
import { queueMail, type Mail } from "../mail/outbox";
import { sendsMail } from "../mail/settings";

export interface OneTimeLink {
  /** Holds the secret, which cannot be shown again. */
  path: string;
  expiresAt: number;
  /** Floe also sends it to its recipient. */
  isMailed?: true;
}

export function spentLink(): Refusal {
  return new Refusal(
    410,
    "link_spent",
    "This link was used, withdrawn or has expired. Ask an admin for a new one.",
  );
}

/** Mails the link, in the caller's transaction, where there is a mail server. */
export async function mailedLink(
  organisation: string,
  email: string,
  link: OneTimeLink,
  mail: Omit<Mail, "path">,
): Promise<OneTimeLink> {
  await queueMail(organisation, [email], { ...mail, path: link.path });
  return sendsMail() ? { ...link, isMailed: true } : link;
}
