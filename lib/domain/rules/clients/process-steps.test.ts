import { group, leaf } from "@engine/testing/rules";
import { byId } from "@engine/tree/walk";
import { expect, test } from "vitest";
import { stepsOfProcess } from "./process-steps";

function read(process, ...nodes) {
  const index = byId([...[3, 4, 5].map((id) => leaf(id, "a.B", {})), ...nodes]);
  return stepsOfProcess(process, (id) => index.get(id)).map(({ node, parent, state, skipped }) =>
    [node, parent && `in ${parent}`, state, skipped].filter(Boolean).join(" "),
  );
}

test("a shared node's step goes to the group that ran it", () => {
  const process = "[3:B:T:0][4:B:F:0][2:And:F:0][1:All:T:2]";
  expect(read(process, group(1, "all", [3, 2]), group(2, "and", [4, 3]))).toEqual([
    "3 in 1 TRUE",
    "4 in 2 FALSE",
    "2 in 1 FALSE",
    "1 TRUE",
  ]);
});

test("guards, inverses and both SDKs' ways of writing a closed window are read", () => {
  const process = "[3:B:T-I:0][2:And:R-F][4:B:O][5:B:O-I:0][4:B:S:1][1:P-All:N-I:0]";
  const top = { ...group(1, "all", [5, 4, 4, 2]), parallel: true };
  expect(read(process, top, { ...group(2, "and", [4]), guard: 3 })).toEqual([
    "3 in 2 FALSE",
    "2 in 1 FALSE guard",
    "4 in 1 NONE window",
    "5 in 1 NONE window",
    "4 in 1 SHUT_DOWN",
    "1 NONE",
  ]);
});
