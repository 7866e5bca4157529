import { freshInstallation } from "@/lib/testing/installation";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  acceptInvitation,
  findInvitation,
  invitationsOf,
  invite,
  withdrawInvitation,
} from "./invitations";
import { createPasswordReset, personToReset } from "./password-resets";
import { changePerson, removePerson } from "./people";
import { peopleOf } from "./person";
import { callerOfSession } from "./sessions";
import { auditedActions, keyOf, member } from "./testing/members";

freshInstallation();
afterEach(() => vi.useRealTimers());

const DAY = 24 * 60 * 60 * 1000;
const guest = { email: "Kim@Example.com", role: "editor" as const, workflowRoles: ["财务"] };

describe("people", () => {
  it("feel a new role or a removal on their next request", async () => {
    const [admin, editor] = [await member("admin"), await member("editor")];
    await changePerson(admin.caller, editor.id, { role: "viewer", workflowRoles: ["manager"] });
    expect(await callerOfSession(editor.session)).toMatchObject({
      role: "viewer",
      workflowRoles: ["manager"],
    });
    await removePerson(admin.caller, editor.id);
    expect(await callerOfSession(editor.session)).toBeUndefined();
    expect(await auditedActions()).toEqual(["person.change", "person.remove"]);
  });

  it("may change their own name and nothing else", async () => {
    const { caller, id } = await member("viewer");
    expect(await changePerson(caller, id, { name: "سارا" })).toMatchObject({ name: "سارا" });
    await expect(changePerson(caller, id, { role: "admin" })).rejects.toMatchObject({
      status: 403,
    });
    await expect(changePerson(caller, id, { workflowRoles: ["manager"] })).rejects.toMatchObject({
      status: 403,
    });
  });

  it("keep an admin when the last two leave at once", async () => {
    const [a, b] = [await member("admin"), await member("admin")];
    const results = await Promise.allSettled([
      removePerson(a.caller, b.id),
      changePerson(b.caller, a.id, { role: "viewer" }),
    ]);
    expect(results.filter(({ status }) => status === "rejected")).toMatchObject([
      { reason: { code: "last_admin" } },
    ]);
    expect((await peopleOf(a.organisation)).filter(({ role }) => role === "admin")).toHaveLength(1);
  });

  it("cannot come back through links that they made as an admin", async () => {
    const [staying, leaving] = [await member("admin"), await member("admin")];
    const invitation = await invite(leaving.caller, guest);
    const reset = await createPasswordReset(leaving.caller, staying.id);
    await changePerson(staying.caller, leaving.id, { role: "publisher" });
    expect(await findInvitation(keyOf(invitation))).toBeUndefined();
    expect(await personToReset(keyOf(reset))).toBeUndefined();
  });
});

describe("an invitation", () => {
  it("lets one person in, with the roles that it names", async () => {
    const { caller } = await member("admin");
    const key = keyOf(await invite(caller, guest));
    const accept = () => acceptInvitation(key, { name: "Kim", password: "long enough" });
    const results = await Promise.allSettled([accept(), accept()]);
    expect(results.filter(({ status }) => status === "fulfilled")).toMatchObject([
      { value: { ...guest, email: "kim@example.com" } },
    ]);
    await expect(invite(caller, guest)).rejects.toMatchObject({ code: "account_exists" });
    expect(await auditedActions()).toEqual(["invitation.create", "person.join"]);
  });

  it("ends when it is replaced, withdrawn or a week old", async () => {
    const { caller, organisation } = await member("admin");
    const [replaced, withdrawn] = [await invite(caller, guest), await invite(caller, guest)];
    expect(await findInvitation(keyOf(replaced))).toBeUndefined();
    await withdrawInvitation(caller, (await invitationsOf(organisation))[0].id);
    expect(await findInvitation(keyOf(withdrawn))).toBeUndefined();

    const key = keyOf(await invite(caller, guest));
    vi.setSystemTime(Date.now() + 6 * DAY);
    expect(await findInvitation(key)).toBeDefined();
    vi.setSystemTime(Date.now() + 2 * DAY);
    expect(await findInvitation(key)).toBeUndefined();
  });
});

it("ends a sign-in after thirty days", async () => {
  const { session } = await member("viewer");
  vi.setSystemTime(Date.now() + 31 * DAY);
  expect(await callerOfSession(session)).toBeUndefined();
});
