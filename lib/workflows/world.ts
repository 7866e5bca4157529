import { FIRST_ORGANISATION } from "@/lib/access/accounts/caller";
import { sendsMail } from "@/lib/access/mail/settings";
import { calendarOf } from "@/lib/access/people/calendars";
import { directoryOf } from "@/lib/access/people/directory";
import { worldAt, type World } from "@/lib/domain/workflows/world";
import { database } from "@/lib/platform/db/database";
import type { Version } from "./definitions/versions";

/** It reads no file, so it suits a transaction. */
export async function ownerOfApp(app: number): Promise<string> {
  const row = await database()
    .selectFrom("app_owners")
    .select("organisation")
    .where("app", "=", app)
    .executeTakeFirst();
  return row?.organisation ?? FIRST_ORGANISATION;
}

export async function worldOfApp(app: number): Promise<World> {
  const organisation = await ownerOfApp(app);
  return {
    people: await directoryOf(organisation),
    calendar: await calendarOf(organisation),
    now: Date.now(),
  };
}

/** A workflow in WES's own terms reads neither people nor calendar, unless there is mail to send. */
export async function worldOf({ app, isPlain }: Version): Promise<World> {
  return isPlain && !sendsMail() ? worldAt(Date.now()) : worldOfApp(app);
}
