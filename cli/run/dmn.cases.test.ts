import { readCases, sharedCases } from "@/lib/testing/shared-cases";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { runBytes } from "./testing/run-bytes";

it.each(readCases(sharedCases("dmn", "cases.jsonl")))(
  "$file $name",
  async ({ file, facts, expected }) => {
    const { result } = await runBytes(file, readFileSync(sharedCases("dmn", file)), facts);
    expect(result).toEqual(expected);
  },
);
