import { flowWith } from "@/lib/domain/workflows/testing/flows";
import { database } from "@/lib/platform/db/database";
import { describe, expect, it } from "vitest";
import { actorOf } from "../actors";
import { deploy, freshOffice, MANAGER, taskFlow } from "../testing/office";
import { findWaiting } from "./find-waiting";

describe("an inbox", () => {
  const office = freshOffice();

  it("pages through work by role and by task in one order, each process once", async () => {
    const { ann, bo } = office;
    await deploy(taskFlow({ to: [MANAGER, { kind: "role", role: "manager" }] }));
    await deploy(flowWith({ access_role: ["manager"] }, { workflow_name: "plain" }));
    const started = [];
    for (let round = 0; round < 3; round++)
      started.push(await ann.submit(), (await ann.begin({ workflow: "plain" })).process);
    const page = async (number: number, apps = [1]) => {
      const found = await findWaiting(actorOf(bo.caller), apps, { page: number, size: 2 });
      return [found.total, found.processes.map(({ process }) => process.id)];
    };
    for (const number of [1, 2, 3, 4])
      expect(await page(number)).toEqual([6, started.slice(number * 2 - 2, number * 2)]);
    expect(await page(1, [2])).toEqual([0, []]);

    await database()
      .updateTable("processes")
      .set({ running: "busy" })
      .where("ref", "=", started[0])
      .execute();
    expect(await page(1)).toEqual([5, started.slice(1, 3)]);
  });
});
