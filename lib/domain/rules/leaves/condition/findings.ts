import { compileForLeaf } from "@engine/expression/leaf";
import type { LeafNode } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";
import { factsOfTest, isGroup, type Condition, type Test } from "../../conditions/condition";
import { readCondition } from "../../conditions/read-condition";
import { writeCondition } from "../../conditions/write-condition";
import { describeCondition } from "../../describe/describe-condition";
import type { Finding, RunWording } from "../../describe/findings";
import { describeReads } from "../../describe/values";

/** A trace has no entry for a builder's row as such, so each is tested again on what was read. */
export function rowFindings(
  node: LeafNode,
  step: TraceStep,
  wording: RunWording,
): Finding[] | undefined {
  const rows = readCondition(String(node.fields.expression ?? ""));
  const { reads = [] } = step;
  const facts = Object.fromEntries(reads.map(({ path, value }) => [path, value]));
  const numbers = node.fields.numbers === "decimal" ? "decimal" : "aviator";
  const now = (): number => wording.ts ?? Date.now();
  const findings: Finding[] = [];

  function testRow(row: Test): boolean {
    const passed = compileForLeaf(writeCondition(row), { numbers, now }).test(facts);
    const own = factsOfTest(row).flatMap((path) => reads.filter((read) => read.path === path));
    const values = describeReads(own, wording);
    findings.push({ test: describeCondition(row, wording.facts), values, passed });
    return passed;
  }
  const holds = (item: Condition): boolean =>
    isGroup(item) ? item.items[item.match === "all" ? "every" : "some"](holds) : testRow(item);

  try {
    // The builder guards against missing facts where typed code may not, so the two can differ.
    const answer = (step.state === "TRUE") !== Boolean(node.inverse);
    return rows && holds(rows) === answer ? findings : undefined;
  } catch {
    return undefined;
  }
}
