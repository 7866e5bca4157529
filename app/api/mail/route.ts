import { discardFailedMail, readOutbox, retryFailedMail } from "@/lib/access/mail/outbox";
import { route } from "@/lib/access/route";

export const GET = route(
  { summary: "List the mail that has not gone out", access: "admin" },
  ({ caller }) => readOutbox(caller),
);

export const POST = route({ summary: "Send failed mail again", access: "admin" }, ({ caller }) =>
  retryFailedMail(caller),
);

export const DELETE = route({ summary: "Discard failed mail", access: "admin" }, ({ caller }) =>
  discardFailedMail(caller),
);
