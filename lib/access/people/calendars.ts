import { USUAL_CALENDAR, type Calendar } from "@/lib/domain/workflows/calendar";
import { database, inTransaction } from "@/lib/platform/db/database";
import { requireOrganisationAdmin, type Caller } from "../accounts/caller";
import { recordAudit } from "../audit/record";

export async function calendarOf(organisation: string): Promise<Calendar> {
  const row = await database()
    .selectFrom("calendars")
    .select("calendar")
    .where("organisation", "=", organisation)
    .executeTakeFirst();
  return row ? (JSON.parse(row.calendar) as Calendar) : USUAL_CALENDAR;
}

export async function setCalendar(by: Caller, given: Calendar): Promise<void> {
  requireOrganisationAdmin(by);
  const calendar = JSON.stringify({ ...given, holidays: [...new Set(given.holidays)].sort() });
  await inTransaction(async () => {
    await database()
      .insertInto("calendars")
      .values({ organisation: by.organisation, calendar })
      .onConflict((conflict) => conflict.column("organisation").doUpdateSet({ calendar }))
      .execute();
    await recordAudit(by, {
      action: "organisation.calendar",
      summary: "Changed the working calendar",
      details: { ...given },
    });
  });
}
