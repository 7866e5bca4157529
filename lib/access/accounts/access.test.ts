import { floeEnvelope } from "@/lib/platform/http/envelope";
import { freshInstallation } from "@/lib/testing/installation";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { createApp, listApps } from "../apps/apps";
import type { RouteHandler } from "../route";
import { hasRole, PERSON_ROLES, ROLES, systemCaller, type Role } from "./caller";
import { invitationsOf, invite } from "./invitations";
import { peopleOf } from "./person";
import { appFiles, guardedPages } from "./testing/app-files";
import { addOrganisation, member } from "./testing/members";
import { OPEN_TO_READERS, PUBLIC, PUBLIC_PAGES } from "./testing/public-paths";
import { createToken, listTokens, revokeToken } from "./tokens";

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];

const routes: { name: string; method: string; path: string; handler: RouteHandler }[] = [];
for (const { file, path } of appFiles("route")) {
  const exported = await import(file);
  for (const method of METHODS.filter((name) => name in exported)) {
    routes.push({ name: `${method} ${path}`, method, path, handler: exported[method] });
  }
}
const guarded = routes.filter(({ handler }) => handler.spec && handler.spec.access !== "public");

type Route = (typeof routes)[number];
type Headers = Record<string, string>;

function call({ method, path, handler }: Route, headers: Headers, ids: Record<string, unknown>) {
  const names = [...path.matchAll(/\[(\w+)\]/g)].map(([, name]) => name);
  const params = Object.fromEntries(names.map((name) => [name, String(ids[name] ?? 1)]));
  const query = new URLSearchParams(ids as Headers);
  const body = ["GET", "HEAD"].includes(method) ? undefined : JSON.stringify(ids);
  return handler(new Request(`http://127.0.0.1/test?${query}`, { method, headers, body }), {
    params: Promise.resolve(params),
  });
}

/**
 * How a route meets a caller, without doing its work: input is checked only after access, so
 * with a schema that nothing fits, "bad input" means that the caller was let in.
 */
async function verdict(route: Route, headers: Headers, app: number) {
  const { spec } = route.handler;
  const { params } = spec;
  // Some compatible routes answer 200 whatever happens, so the refusal itself is read.
  const failure = vi.spyOn(spec.envelope ?? floeEnvelope, "failure");
  spec.params = z.never("let in");
  await call(route, headers, { app });
  spec.params = params;
  const [refusal] = failure.mock.calls[0];
  failure.mockRestore();
  return refusal.message.includes("let in") ? "let in" : refusal.status;
}

async function bearer(role: Role, apps?: number[], by = systemCaller()) {
  return { authorization: `Bearer ${(await createToken(by, { name: role, role, apps })).secret}` };
}

describe("what is declared", () => {
  it("has every route made by route(), and only the listed ones public", () => {
    expect(routes.filter(({ handler }) => !handler.spec).map(({ name }) => name)).toEqual([]);
    const open = routes.filter(({ handler }) => handler.spec.access === "public");
    expect(open.map(({ name }) => name).sort()).toEqual([...PUBLIC].sort());
  });

  it("keeps changes from viewers and run-only tokens", () => {
    const lax = guarded
      .filter(
        ({ method, handler }) =>
          method !== "GET" && !hasRole({ role: handler.spec.access as Role }, "editor"),
      )
      .filter(({ name }) => !OPEN_TO_READERS.some((pattern) => pattern.test(name)));
    expect(lax.map(({ name }) => name)).toEqual([]);
  });

  it("has every page but the listed ones call the guard, with its app", () => {
    const unguarded = guardedPages().filter(
      ({ path, role, checksApp }) => !role || (path.includes("[app]") && !checksApp),
    );
    expect(unguarded.map(({ path }) => path).sort()).toEqual([...PUBLIC_PAGES].sort());
  });
});

describe("every route", () => {
  freshInstallation();

  async function wrongVerdicts(
    headers: Headers,
    app: number,
    expected: (route: Route) => unknown,
    among = guarded,
  ) {
    const wrong: string[] = [];
    for (const route of among) {
      const actual = await verdict(route, headers, app);
      if (actual !== expected(route)) wrong.push(`${route.name}: ${actual}`);
    }
    return wrong;
  }

  const newApp = async (name = "Shop") => (await createApp(systemCaller(), { name })).id;
  const appRoutes = guarded.filter(({ path }) => path.includes("[app]"));
  // Routes with their own way of authenticating need not take cookies.
  const cookieRoutes = guarded.filter(({ handler }) => !handler.spec.authenticate);

  it("refuses no credentials, made-up ones and revoked ones", async () => {
    const app = await newApp();
    const revoked = await createToken(systemCaller(), { name: "Old", role: "admin" });
    await revokeToken(systemCaller(), revoked.id);
    const strangers: Headers[] = [
      {},
      { cookie: "floe-session=guess" },
      { authorization: `Bearer ${revoked.secret}` },
    ];
    for (const headers of strangers)
      expect(await wrongVerdicts(headers, app, () => 401)).toEqual([]);
  });

  it("admits exactly the roles that it declares, by token and by cookie", async () => {
    const app = await newApp();
    const expected = (role: Role) => (route: Route) =>
      hasRole({ role }, route.handler.spec.access as Role) ? "let in" : 403;
    for (const role of ROLES)
      expect(await wrongVerdicts(await bearer(role), app, expected(role)), role).toEqual([]);
    for (const role of PERSON_ROLES) {
      const { headers } = await member(role);
      expect(await wrongVerdicts(headers, app, expected(role), cookieRoutes), role).toEqual([]);
    }
  });

  it("refuses an admin's cookie sent by another site", async () => {
    const { headers } = await member("admin");
    const forged = { ...headers, host: "127.0.0.1", origin: "https://elsewhere.example" };
    const app = await newApp();
    expect(await wrongVerdicts(forged, app, () => 403, cookieRoutes)).toEqual([]);
    for (const route of guarded)
      expect(await verdict(route, forged, app), route.name).not.toBe("let in");
  });

  it("hides an app from another organisation, and closes it to a token for another app", async () => {
    const app = await newApp();
    const { caller } = await member("admin", { organisation: await addOrganisation() });
    expect(
      await wrongVerdicts(await bearer("admin", undefined, caller), app, () => 404, appRoutes),
    ).toEqual([]);
    expect(
      await wrongVerdicts(await bearer("admin", [await newApp()]), app, () => 403, appRoutes),
    ).toEqual([]);
  });

  it("shows and changes nothing of an organisation whose ids a stranger sends", async () => {
    const owner = await member("admin", { name: "SECRET" });
    const victim = await member("editor", { name: "SECRET" });
    const app = await newApp("SECRET");
    const token = await createToken(owner.caller, { name: "SECRET", role: "admin" });
    await invite(owner.caller, { email: "secret@example.com", role: "admin", workflowRoles: [] });
    const [invitation] = await invitationsOf(owner.organisation);
    const state = () =>
      Promise.all([
        listApps(owner.caller),
        listTokens(owner.caller),
        peopleOf(owner.organisation),
        invitationsOf(owner.organisation),
      ]);
    const before = await state();

    const { caller } = await member("admin", { organisation: await addOrganisation() });
    const headers = await bearer("admin", undefined, caller);
    const ids = {
      app,
      appId: app,
      person: victim.id,
      token: token.id,
      invitation: invitation.id,
      name: "Taken",
    };
    for (const route of guarded.filter(({ path }) => !path.includes("[app]"))) {
      for (const id of [app, victim.id]) {
        const answer = await (await call(route, headers, { ...ids, id })).text();
        expect(answer, route.name).not.toMatch(/SECRET|secret@|reset-password\?key/);
      }
    }
    expect(await state()).toEqual(before);
  });
});
