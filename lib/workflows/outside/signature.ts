import { database } from "@/lib/platform/db/database";
import { createHmac, randomBytes } from "node:crypto";
import { workflowSettings } from "../settings";

const PREFIX = "whsec_";

export function newSecret(): string {
  return PREFIX + randomBytes(32).toString("base64");
}

/** The operator's secret, or else the app's own, which is made on first use. */
export async function hookSecret(app: number): Promise<string> {
  const known =
    workflowSettings().hookSecret ??
    (
      await database()
        .selectFrom("hook_secrets")
        .select("secret")
        .where("app", "=", app)
        .executeTakeFirst()
    )?.secret;
  if (known) return known;
  await database()
    .insertInto("hook_secrets")
    .values({ app, secret: newSecret() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return hookSecret(app);
}

/** The headers of the Standard Webhooks scheme, which has libraries in most languages. */
export function signedWith(secret: string, id: string, body: string): Record<string, string> {
  const key = secret.startsWith(PREFIX)
    ? Buffer.from(secret.slice(PREFIX.length), "base64")
    : secret;
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64");
  return {
    "webhook-id": id,
    "webhook-timestamp": timestamp,
    "webhook-signature": `v1,${signature}`,
  };
}
