import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { colleague, freshWorkplace } from "@/lib/workflows/testing/workplace";
import { describe, expect, it } from "vitest";

const ACT = "POST workflow/short-action";

describe("WES's routes", () => {
  const place = freshWorkplace();

  it("enforce roles on create, read, state, action, fields, workers and delete", async () => {
    const { admin } = place;
    const [owner, peer, boss, stranger] = [
      await colleague("Owner", ["staff"]),
      await colleague("Peer", ["staff"]),
      await colleague("Boss", ["boss"]),
      await colleague("Stranger"),
    ];
    const review = {
      name: "review",
      access_roles: ["boss"],
      actions: [{ name: "ok" }, { name: "override", access_role: ["chief"] }],
    };
    await admin.deploy(
      flowWith(
        { next_state: "review", access_role: ["_owner_"] },
        { create_access_roles: ["staff"], read_access_roles: ["_owner_", "boss"] },
        review,
      ),
    );
    expect((await stranger.send("POST workflow/create", { name: "flow" })).statusCode).toBe(403);
    expect(await stranger.data("GET workflow/deployed-list", { access: "create-access" })).toEqual(
      [],
    );
    expect(await boss.data("GET workflow/deployed-list", { access: "read-access" })).toHaveLength(
      1,
    );
    expect((await stranger.send("GET workflow/fields", { workflow_name: "flow" })).statusCode).toBe(
      404,
    );
    expect(await boss.refusal("POST admin/workflow/deploy", { code: flow() })).toEqual([
      403,
      "just admin allowed",
    ]);
    expect(
      (await peer.data("POST workflow/create", { name: "flow", owner_id: owner.id })).created_by,
    ).toBe(peer.id);

    const process_id = await admin.create("flow", { owner_id: owner.id });
    const statuses = (route: string, given: object = { process_id }) =>
      Promise.all(
        [owner, peer, boss, stranger].map(
          async (who) => (await who.send(route, { ...given })).statusCode,
        ),
      );
    expect(await statuses("GET workflow/process-info")).toEqual([200, 403, 200, 403]);
    expect(await statuses("GET workflow/process-history")).toEqual([200, 200, 200, 403]);
    expect(await statuses("GET workflow/process-fields")).toEqual([200, 200, 200, 403]);
    expect(await boss.refusal(ACT, { process_id, state_action: "go" })).toEqual([
      403,
      "no access to action info",
    ]);
    const worker = await owner.act(process_id, "go");
    expect(await statuses("GET worker/info", { id: worker._id })).toEqual([200, 404, 404, 404]);
    expect(await owner.data("GET worker/list")).toEqual([worker]);
    expect(await owner.data("GET worker/list", { filter_finished_workers: true })).toEqual([]);
    expect(await owner.refusal("GET worker/info", { id: "x" })).toEqual([400, "bad worker id"]);
    expect(await statuses("GET workflow/state-info")).toEqual([403, 403, 200, 403]);
    expect(await boss.data("GET workflow/state-info", { process_id })).toEqual(review);
    expect(
      await Promise.all(
        [owner, peer, boss, stranger].map(
          async (who) => (await who.data("GET workflow/list")).length,
        ),
      ),
    ).toEqual([0, 1, 2, 0]);
    expect(await statuses(ACT, { process_id, state_action: "override" })).toEqual([
      403, 403, 403, 403,
    ]);
    expect(await peer.refusal("DELETE workflow/delete", { id: process_id })).toEqual([
      403,
      "no access to delete process",
    ]);
    expect(await owner.data("DELETE workflow/delete", { id: process_id })).toBe(true);
  });
});
