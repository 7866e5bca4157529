import { closeProcessState } from "@/lib/platform/process-state";
import {
  clerk,
  deploy,
  freshOffice,
  MANAGER,
  role,
  taskFlow,
} from "@/lib/workflows/testing/office";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { rowsInDatabase } from "../testing/contents";
import { backUp } from "./back-up";
import { restore } from "./restore";

const office = freshOffice();

it("carries managers, tasks and votes, and the step goes on after a restore", async () => {
  const { ann, bo, place } = office;
  const fi = await clerk("Fi", ["finance"]);
  await deploy(taskFlow({ to: [MANAGER, role("finance")] }));
  const id = await ann.submit();
  await bo.act(id, "approve");
  const rows = await rowsInDatabase();
  const archive = join(place.installation.data, "floe.tgz");
  await backUp(archive);

  await closeProcessState();
  vi.stubEnv("FLOE_DATA", join(place.installation.data, "new"));
  await restore(archive);
  expect(await rowsInDatabase()).toEqual(rows);
  expect([await bo.inbox(), await fi.inbox()]).toEqual([[], [id]]);
  await fi.act(id, "approve");
  expect((await bo.read(id)).state).toBe("approved");
});
