import { systemCaller } from "@/lib/access/accounts/caller";
import { appFiles } from "@/lib/access/accounts/testing/app-files";
import { createToken } from "@/lib/access/accounts/tokens";
import { database } from "@/lib/platform/db/database";
import { hookServer, status } from "@/lib/workflows/testing/hook-server";
import { wesClient } from "@/lib/workflows/testing/wes-client";
import { colleague, freshWorkplace } from "@/lib/workflows/testing/workplace";
import { describe, expect, it } from "vitest";
import { wesOpenApi } from "./openapi";

const INFO = "GET user/info";
const denied = (text: string) => [401, { data: text }];

describe("WES's users", () => {
  const place = freshWorkplace();

  it("are added, signed in, edited and deleted, and never shown with a secret", async () => {
    const { admin } = place;
    const add = (user: object) => admin.refusal("POST admin/user/add", { user });
    const details = {
      id: 7,
      name: "sam",
      roles: ["manager"],
      email: "sam@example.com",
      info: { floor: 2 },
    };
    const sam = {
      ...details,
      is_admin: false,
      created_at: expect.any(Number),
      updated_at: expect.any(Number),
    };
    expect(await add({ ...details, secret_key: "abc" })).toEqual([200, sam]);
    expect(await add({})).toEqual([400, "bad user name"]);
    expect(await add({ name: "x", id: "7" })).toEqual([400, "user id must be number"]);
    expect(await add({ name: "sam" })).toEqual([400, "user exist with id or name"]);
    expect(await add({ name: "x", id: 7 })).toEqual([400, "user exist with id or name"]);
    expect(await add({ name: "x", roles: ["_owner_"] })).toEqual([
      400,
      expect.stringContaining("_owner_"),
    ]);
    expect(await add({ name: "twin", email: sam.email })).toMatchObject([
      200,
      { id: expect.any(Number), email: sam.email },
    ]);
    expect(await admin.send("GET admin/user/list", { page_size: 1 })).toMatchObject({
      data: [sam],
      pagination: { page_count: 2 },
    });

    const login = (secret_key: string) =>
      wesClient().send("POST token", { username: "sam", secret_key });
    expect((await login("wrong")).statusCode).toBe(401);
    const { data: issued } = await login("abc");
    expect(issued).toMatchObject({
      access_token: expect.stringMatching(/^0x_wfsrv\w{20}$/),
      lifetime: 86_400_000,
    });
    expect(
      JSON.stringify(await database().selectFrom("wes_tokens").selectAll().execute()),
    ).not.toContain(issued.access_token);
    const asSam = wesClient(issued.access_token);
    expect(await asSam.data(INFO)).toEqual(sam);
    expect(await wesClient(issued.refresh_token).refusal(INFO)).toEqual(denied("token not valid"));
    expect(await asSam.refusal("GET admin/user/list")).toEqual([403, "just admin allowed"]);

    const edit = (user: object) => admin.refusal("POST admin/user/edit", { user });
    expect(await edit({ id: 8 })).toEqual([404, "user not exist"]);
    expect(await edit({ id: 7, name: "twin" })).toEqual([400, "user exist with id or name"]);
    await edit({ id: 7, name: "samuel" });
    expect(await asSam.data(INFO)).toEqual({ ...sam, name: "samuel", roles: [] });
    expect(await edit({ id: 7, secret_key: "new" })).toEqual([200, { id: 7, roles: [] }]);
    expect(await asSam.refusal(INFO)).toEqual(denied("token not valid"));
    for (const id of [7, 7]) expect(await admin.data("DELETE admin/user/delete", { id })).toBe("");
    expect(await admin.data("GET admin/user/list")).toHaveLength(1);
  });

  it("may be a Floe token, with or without Bearer, but not a run-only one or a cookie", async () => {
    expect(await wesClient(`Bearer ${place.admin.token}`).data(INFO)).toMatchObject({
      name: "Admin",
      is_admin: true,
    });
    expect(
      await wesClient(undefined, undefined, (await colleague("Sam")).headers).refusal(INFO),
    ).toEqual(denied("auth need, set 'Authorization' header on request"));
    const runner = await createToken(systemCaller(), { name: "Runner", role: "runner" });
    expect((await wesClient(runner.secret).send("GET workflow/list")).statusCode).toBe(403);
  });

  it("are vouched for by a service in api_based and dual mode", async () => {
    const sam = await colleague("Sam");
    const service = await hookServer(
      ({ headers }) =>
        ({ "by-id": sam.id, "by-name": "root", "by-stranger": "nobody" })[
          String(headers["x-check"])
        ] ?? status(401),
    );
    const auth_user = { url: service.url, header_name: "X-Token", api_header_name: "X-Check" };
    const info = (token = "") =>
      wesClient(undefined, undefined, { "x-token": token }).refusal(INFO);
    await place.restart(
      {},
      {
        auth_user: { ...auth_user, type: "api_based" },
        admin_users: [{ username: "root", secretkey: "x" }],
      },
    );
    expect(await info("by-id")).toMatchObject([200, { id: sam.id }]);
    expect(await info("by-name")).toMatchObject([
      200,
      { name: "root", is_admin: true, roles: ["_admin_"] },
    ]);
    for (const token of ["by-stranger", sam.token, "floe_unknown"])
      expect(await info(token)).toEqual(denied("token not valid"));
    expect(await info()).toEqual(denied("auth need, set 'X-Token' header on request"));
    expect(
      (await wesClient().send("POST token", { username: "root", secret_key: "x" })).statusCode,
    ).toBe(401);
    expect((await place.admin.data(INFO)).name).toBe("Admin");
    expect(service.calls).toHaveLength(4);

    await place.restart({}, { auth_user: { ...auth_user, type: "dual" } });
    for (const token of [sam.token, "by-id"])
      expect(await info(token)).toMatchObject([200, { id: sam.id }]);
    await database().updateTable("wes_tokens").set({ expires_at: 1 }).execute();
    expect(await info(sam.token)).toEqual(denied("token expired"));
    expect(service.calls).toHaveLength(5);
  });

  it("find every served route in Swagger", () => {
    const served = appFiles("route")
      .map(({ path }) => path)
      .filter((path) => /^\/api\/v1\/\w/.test(path));
    const { paths } = JSON.parse(JSON.stringify(wesOpenApi()));
    expect(Object.keys(paths).sort()).toEqual(served.sort());
    expect(paths["/api/v1/workflow/process-info"].get.parameters[0]).toMatchObject({
      name: "process_id",
      schema: { type: "string" },
    });
  });
});
