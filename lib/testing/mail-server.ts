import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer } from "smtp-server";

export type ReceivedMail = Email & { recipients: string[]; link: string };

/** A real SMTP server on loopback. Set `refusal.code` to have it turn mail away. */
export async function startMailServer() {
  const mails: ReceivedMail[] = [];
  const refusal = { code: 0 };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: (_address, _session, done) =>
      done(
        refusal.code
          ? Object.assign(new Error("Not now"), { responseCode: refusal.code })
          : undefined,
      ),
    onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      buffer(stream)
        .then((raw) => PostalMime.parse(raw))
        .then((mail) =>
          mails.push({ ...mail, recipients, link: mail.text?.trim().split("\n").at(-1) ?? "" }),
        )
        .then(() => done(), done);
    },
  });
  // A sender that is killed resets its connection.
  server.on("error", () => undefined);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
    mails,
    refusal,
    to: (email: string) => mails.filter(({ recipients }) => recipients.includes(email)),
    stop: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}
