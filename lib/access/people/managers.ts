import { memberAt, memberWithId, type Member } from "@/lib/domain/workflows/world";
import { badInput, notFound } from "@/lib/platform/refusal";
import { defineSettings } from "@/lib/platform/settings";
import Papa from "papaparse";
import { z } from "zod";
import { requireOrganisationAdmin, type Caller } from "../accounts/caller";
import { emailField, normalEmail } from "../accounts/fields";
import { withOrganisationLock } from "../accounts/organisations";
import { callerOfPerson, type Person } from "../accounts/person";
import { recordAudit } from "../audit/record";
import { directoryOf, writeDetails } from "./directory";

const FAULTS_SHOWN = 10;

/** One person's manager, or none. `place` begins a sentence about it. */
interface Link {
  email: string;
  manager: string;
  place: string;
}

function leadsBack(managers: Map<string, string | undefined>, start: string): boolean {
  let above = managers.get(start);
  for (let steps = 0; above && above !== start && steps < managers.size; steps++)
    above = managers.get(above);
  return above === start;
}

function faultsOf(people: Member[], links: Link[]): string[] {
  const managers = new Map(people.map(({ email, manager }) => [email, manager]));
  const known = new Set(managers.keys());
  const given = new Map<string, string>();
  for (const { email, manager } of links) managers.set(email, manager);
  return links.flatMap(({ email, manager, place }) => {
    const stranger = [email, ...(manager ? [manager] : [])].find((address) => !known.has(address));
    const earlier = given.get(email) ?? manager;
    given.set(email, manager);
    if (stranger !== undefined)
      return `${place}Nobody here has the address "${stranger.slice(0, 254)}". Invite them first.`;
    if (earlier !== manager) return `${place}${email} has another manager on an earlier line.`;
    return leadsBack(managers, email)
      ? `${place}${email} would be above themselves. Choose another manager.`
      : [];
  });
}

async function storeManager(by: Caller, person: Member, manager: string): Promise<void> {
  await writeDetails(person.id, { manager: manager || null });
  await recordAudit(by, {
    action: "person.manager",
    summary: `Changed the manager of ${person.name} (${person.email}): ${person.manager ?? "none"} → ${manager || "none"}`,
    details: { person: person.id },
  });
}

/** All of them or none. */
function setManagers(
  by: Caller,
  linksAmong: (people: Member[]) => Link[],
): Promise<{ changed: number }> {
  requireOrganisationAdmin(by);
  return withOrganisationLock(by.organisation, async () => {
    const people = await directoryOf(by.organisation);
    const byEmail = new Map(people.map((person) => [person.email, person]));
    const links = linksAmong(people);
    const faults = faultsOf(people, links);
    const more = faults.length > FAULTS_SHOWN ? ` And ${faults.length - FAULTS_SHOWN} more.` : "";
    if (faults.length > 0)
      throw badInput(`No manager was changed. ${faults.slice(0, FAULTS_SHOWN).join(" ")}${more}`);
    let changed = 0;
    for (const [email, manager] of new Map(links.map((link) => [link.email, link.manager]))) {
      const person = byEmail.get(email);
      if (!person || (person.manager ?? "") === manager) continue;
      await storeManager(by, person, manager);
      changed++;
    }
    return { changed };
  });
}

export async function setManager(by: Caller, id: number, manager: string): Promise<void> {
  await setManagers(by, (people) => {
    const person = memberWithId(people, id);
    if (!person) throw notFound("That person");
    return [{ email: person.email, manager: normalEmail(manager), place: "" }];
  });
}

/** From a CSV file whose first line names a column for the person's address and one for the manager's. */
export function importManagers(by: Caller, csv: string): Promise<{ changed: number }> {
  const text = csv.replace(/^\uFEFF/, "");
  const delimiter = /[,;\t]/.exec(text)?.[0] ?? ",";
  const [heads = [], ...rows] = Papa.parse<string[]>(text, { delimiter }).data;
  const columnsLike = (test: (head: string) => boolean): number[] =>
    heads.flatMap((head, index) => (test(head.toLowerCase().replace(/[^a-z]/g, "")) ? index : []));
  const isManager = (head: string): boolean => /manager|supervisor|reportsto/.test(head);
  const [email, ...otherEmails] = columnsLike((head) => head.includes("mail") && !isManager(head));
  const addressed = columnsLike((head) => isManager(head) && head.includes("mail"));
  const [manager, ...otherManagers] = addressed.length > 0 ? addressed : columnsLike(isManager);
  if (email === undefined || manager === undefined || otherEmails.length + otherManagers.length > 0)
    throw badInput(
      'The first line must name one column "email" and one column "manager". Both hold email addresses.',
    );
  const links = rows.flatMap((row, index) =>
    row.every((cell) => cell.trim() === "")
      ? []
      : {
          email: normalEmail(row[email] ?? ""),
          manager: normalEmail(row[manager] ?? ""),
          place: `Line ${index + 2}: `,
        },
  );
  return setManagers(by, () => links);
}

const claimSettings = defineSettings(
  "managers",
  z.object({ FLOE_OIDC_MANAGER_CLAIM: z.string().optional() }),
);

export function lacksManager(claims: object): boolean {
  const claim = claimSettings().FLOE_OIDC_MANAGER_CLAIM;
  return claim !== undefined && !Object.hasOwn(claims, claim);
}

/** Takes the manager's address from each sign-on. A claim that is absent or no address changes nothing. */
export async function withManagerFrom(claims: object, person: Person): Promise<Person> {
  const claim = new Map(Object.entries(claims)).get(claimSettings().FLOE_OIDC_MANAGER_CLAIM ?? "");
  const address = claim === "" ? "" : emailField.safeParse(claim).data;
  if (address === undefined) return person;
  const member = memberAt(await directoryOf(person.organisation), person.email);
  const manager = normalEmail(address) === person.email ? "" : normalEmail(address);
  if (member && manager !== (member.manager ?? ""))
    await storeManager(callerOfPerson(person), member, manager);
  return person;
}
