import { database } from "@/lib/platform/db/database";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { canonicalJson } from "@engine/json";
import { createHash } from "node:crypto";
import type { SentFields } from "./submission";

const KEPT_MS = 7 * 24 * 60 * 60_000;

/** Notes what a request did. It is called in the transaction that does it. */
export type Keep<Receipt> = (receipt: Receipt) => Promise<void>;

export interface Asked {
  request: Request;
  app: number;
  actor: { id: number };
  /** All that tells this request from another. */
  what: Record<string, unknown>;
  fields?: SentFields;
}

const digestOf = (value: unknown): string =>
  createHash("sha256").update(canonicalJson(value)).digest("base64url");

async function requestDigest({ what, fields }: Asked): Promise<string> {
  const files = [...(fields?.files ?? [])].flatMap(([name, all]) =>
    all.map(async (file) => [
      name,
      file.name,
      createHash("sha256")
        .update(new Uint8Array(await file.arrayBuffer()))
        .digest("hex"),
    ]),
  );
  return digestOf([
    JSON.parse(JSON.stringify(what)),
    Object.fromEntries(fields?.values ?? []),
    await Promise.all(files),
  ]);
}

/** With an Idempotency-Key, `work` has one effect however often it is sent, and gives one receipt. */
export async function once<Receipt>(
  asked: Asked,
  work: (keep?: Keep<Receipt>) => Promise<Receipt>,
): Promise<Receipt> {
  const given = asked.request.headers.get("idempotency-key");
  if (given === null) return work();
  if (given === "" || given.length > 255)
    throw badInput("Idempotency-Key: use 1 to 255 characters, such as a UUID.");
  const key = digestOf([asked.app, asked.actor.id, given]);
  const request = await requestDigest(asked);

  async function earlier(): Promise<Receipt | undefined> {
    const row = await database()
      .selectFrom("request_receipts")
      .selectAll()
      .where("key", "=", key)
      .executeTakeFirst();
    if (row && row.request !== request)
      throw new Refusal(
        422,
        "key_reused",
        "This Idempotency-Key was sent with another request. Use a new key for each request.",
      );
    return row && (JSON.parse(row.receipt) as Receipt);
  }
  async function keep(receipt: Receipt): Promise<void> {
    const { numInsertedOrUpdatedRows: added } = await database()
      .insertInto("request_receipts")
      .values({ key, request, receipt: JSON.stringify(receipt), created_at: Date.now() })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirst();
    if (!added)
      throw new Refusal(
        409,
        "key_in_use",
        "A request with this Idempotency-Key came first. Send it again.",
      );
  }

  await database()
    .deleteFrom("request_receipts")
    .where("created_at", "<", Date.now() - KEPT_MS)
    .execute();
  try {
    return (await earlier()) ?? (await work(keep));
  } catch (error) {
    // Its twin may have been accepted meanwhile, which is why this one was refused.
    const receipt = error instanceof Refusal ? await earlier() : undefined;
    if (receipt === undefined) throw error;
    return receipt;
  }
}
