import { memberAt, memberWithId, type Absence } from "@/lib/domain/workflows/world";
import { inTransaction } from "@/lib/platform/db/database";
import { badInput, notFound } from "@/lib/platform/refusal";
import { z } from "zod";
import { requireOrganisationAdmin, type Caller } from "../accounts/caller";
import { recordAudit } from "../audit/record";
import { directoryOf, writeDetails } from "./directory";

const moment = z.int().min(0).max(Date.UTC(9999, 0));
export const absenceSchema = z.object({ deputy: z.string().max(254), from: moment, until: moment });

/** People name their own deputy, and an admin anyone's. Without an absence, it ends. */
export async function setAbsence(
  by: Caller,
  id: number,
  absence: Absence | undefined,
): Promise<void> {
  if (by.id !== String(id)) requireOrganisationAdmin(by);
  const people = await directoryOf(by.organisation);
  const person = memberWithId(people, id);
  const deputy = memberAt(people, absence?.deputy);
  if (!person) throw notFound("That person");
  if (absence && (!deputy || deputy === person))
    throw badInput("Choose someone else in the organisation as the deputy.");
  if (absence && absence.until <= absence.from)
    throw badInput("The absence ends before it begins. Correct its days.");
  await inTransaction(async () => {
    await writeDetails(id, {
      deputy: deputy?.email ?? null,
      away_from: absence?.from ?? null,
      away_until: absence?.until ?? null,
    });
    await recordAudit(by, {
      action: "person.deputy",
      summary: deputy
        ? `Named ${deputy.name} as the deputy of ${person.name}`
        : `Ended the absence of ${person.name}`,
      details: { person: id, ...absence },
    });
  });
}
