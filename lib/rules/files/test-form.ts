import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { createHash } from "node:crypto";
import type { z } from "zod";
import { readMoment, writeMoment, type testForm } from "./forms";

type WrittenTest = z.infer<typeof testForm>;

/** A test written by hand keeps its id from one push to the next without having to state it. */
function idFor(name: string): string {
  return createHash("sha256").update(name).digest("hex").slice(0, 16);
}

/** Without a time the clock is at 0, and not now, so that a test's result never changes by itself. */
export function readTest({ id, name, at = 0, facts, expect, ignored }: WrittenTest): RuleTest {
  const results = Object.entries(expect.facts).map(([path, value]) => ({ path, value }));
  const expected = { state: expect.state, facts: results };
  return { id: id ?? idFor(name), name, facts, ts: readMoment(at), expected, ignored };
}

export function writeTest({ id, name, ts, facts, expected, ignored }: RuleTest): WrittenTest {
  const results = Object.fromEntries(expected.facts.map(({ path, value }) => [path, value]));
  return {
    name,
    id: id === idFor(name) ? undefined : id,
    at: ts === 0 ? undefined : writeMoment(ts),
    facts,
    expect: { state: expected.state, facts: results },
    ignored: ignored?.length ? ignored : undefined,
  };
}
