import { database } from "@/lib/platform/db/database";
import { systemCaller, type Caller } from "./caller";
import { normalEmail } from "./fields";
import { findPerson } from "./person";
import { hashSecret } from "./secrets";

/**
 * Tells whom a caller's id stands for. A token stands for whoever made it, which the audit
 * remembers also after the token is revoked.
 */
export async function standsFor(organisation: string): Promise<(id: string) => string> {
  const made = await database()
    .selectFrom("audit")
    .select(["actor_id", "details"])
    .where("organisation", "=", organisation)
    .where("action", "=", "token.create")
    .where("actor_id", "!=", systemCaller().id)
    .orderBy("id")
    .execute();
  const origins = new Map<string, string>();
  const originOf = (id: string): string => origins.get(id) ?? id;
  for (const { actor_id, details } of made) {
    origins.set((JSON.parse(details) as { id: string }).id, originOf(actor_id));
  }
  return originOf;
}

/** What another installation can know the same person by. It is hashed, as clients read the store. */
export async function senderIdOf({ organisation, id }: Caller): Promise<string | undefined> {
  const origin = (await standsFor(organisation))(id);
  const person = /^\d+$/.test(origin) && (await findPerson(organisation, Number(origin)));
  return person ? `email:${hashSecret(normalEmail(person.email))}` : undefined;
}
