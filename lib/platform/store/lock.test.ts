import { freshInstallation } from "@/lib/testing/installation";
import { mkdirSync, readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { withLock } from "./lock";

const installation = freshInstallation();

/** Each spelling of the path has a queue of its own, as each process has. */
const spellings = () => ["/", "/./", "/././", "//"].map((way) => `${installation.store}${way}it`);

function heldElsewhere(secondsAgo: number) {
  const holder = join(installation.store, "it.lock/another_machine-1-a");
  mkdirSync(holder, { recursive: true });
  const time = Date.now() / 1000 - secondsAgo;
  utimesSync(holder, time, time);
}

it("lets one in at a time, also when all of them find that the holder is dead", async () => {
  heldElsewhere(9);
  let inside = 0;
  const turn = (path: string) =>
    withLock(path, async () => {
      const others = inside++;
      await sleep(1);
      inside--;
      return others;
    });
  const met = await Promise.all([1, 2, 3].flatMap(() => spellings().map(turn)));
  expect(met).toEqual(Array(12).fill(0));
  expect(readdirSync(installation.store).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

it("waits for a holder on another machine until it has been silent for eight seconds", async () => {
  heldElsewhere(0);
  let entered = false;
  const waiting = withLock(spellings()[0], async () => (entered = true));
  await sleep(100);
  expect(entered).toBe(false);
  heldElsewhere(9);
  expect(await waiting).toBe(true);
});

it("gives another process a turn while one always has more to write", async () => {
  const [busy, other] = spellings();
  let served = false;
  const keepWriting = async () => {
    while (!served) await withLock(busy, () => sleep(2));
  };
  const load = Promise.all([keepWriting(), keepWriting()]);
  await sleep(10);
  expect(await withLock(other, async () => (served = true))).toBe(true);
  await load;
});
