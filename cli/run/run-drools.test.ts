import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { runDrools } from "./run-drools";
import { runBytes } from "./testing/run-bytes";

const folder = mkdtempSync(join(tmpdir(), "floe-drools-"));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name, content) {
  const path = join(folder, name);
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  return path;
}

const parcels = { facts: [{ type: "Parcel", fields: { grams: 4000, zip: "10115" } }] };
const HEAVY = 'rule "heavy" when Parcel(isHeavy()) then end';
const classes = { Parcel: { fields: { heavy: { formula: "grams > 1000" } } } };

async function run(paths, options) {
  const said = [];
  const facts = written("facts.json", parcels);
  const { fired } = await runDrools(paths, { facts, ...options }, (line) => said.push(line));
  return { fired, said };
}

test("guesses go to standard error, until the facts file describes the class", async () => {
  const guessed = await runBytes("a.drl", HEAVY, parcels);
  expect(guessed.result).toEqual({ ...parcels, globals: {}, fired: [] });
  expect(guessed.said).toMatch(/^Warning: Line 1.*heavy.*\nWarning: .*Parcel has no "heavy"/);
  expect(await runBytes("a.drl", HEAVY, { ...parcels, classes })).toMatchObject({
    result: { fired: ["heavy"] },
    said: "",
  });
});

test("a rule file and a sheet run together, described in JSON or in a module", async () => {
  const sheet = 'RuleTable Zone,\nCONDITION,\n,\n"Parcel(Zones.isIn(zip, $param))",\nStart,\n10,';
  const paths = [written("a.drl", HEAVY), written("b.csv", sheet)];
  const methods = { isIn: { parameters: ["zip", "start"], formula: 'LEFT(zip, 2) = start & ""' } };
  const module = `export const classes = ${JSON.stringify(classes)};
    export const methods = { isIn: (zip, start) => zip.startsWith(start) };`;
  for (const file of [
    written("classes.json", { classes, methods }),
    written("classes.mjs", module),
  ]) {
    expect(await run(paths, { classes: file })).toEqual({ fired: ["heavy", "Zone_6"], said: [] });
  }
  await expect(run(paths)).rejects.toThrow(/b\.csv, cell A6.*Zones\.isIn/);
});

test("a file of another kind, or one that describes nothing, is refused by name", async () => {
  const rules = written("a.drl", HEAVY);
  await expect(run([rules, written("c.csv", "a,b\n1,2")])).rejects.toThrow(/c\.csv: Only Drools/);
  await expect(run([rules], { classes: written("d.json", classes) })).rejects.toThrow(
    /d\.json: It has none of classes/,
  );
});

test("names a misspelt part of a description, and the remedy", async () => {
  const input = { facts: [], classes: { Order: { field: {} } } };
  await expect(runBytes("a.drl", 'rule "a" when Order() then end', input)).rejects.toThrow(
    /classes.Order: .*"field". Check its spelling/,
  );
});
