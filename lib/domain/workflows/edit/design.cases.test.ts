import { sharedCases } from "@/lib/testing/shared-cases";
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readDefinition } from "../read-definition";
import { exportDesign, openDesign } from "./design";

const files = readdirSync(sharedCases("wes")).filter((name) => name.endsWith(".json"));

it.each(files)("exports %s with its meaning and its unknown keys", (file) => {
  const source = JSON.parse(readFileSync(sharedCases("wes", file), "utf8"));
  const exported = JSON.parse(exportDesign(openDesign(source).design!));
  const reopened = openDesign(exported).design!;
  expect(readDefinition(reopened.definition)).toEqual(readDefinition(source));
});
