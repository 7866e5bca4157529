import { joinedText } from "@/lib/domain/rules/leaves/rule-set/files";
import type { JsonObject } from "@engine/json";
import type { ReactNode } from "react";
import { CodeComparison } from "../../versions/code-comparison";

const classesOf = ({ classes }: JsonObject): string =>
  classes == null ? "" : JSON.stringify(classes, null, 2);

/** How the rule text changed, and the descriptions of its classes. */
export function RuleSetComparison({
  before = {},
  after,
}: {
  before?: JsonObject;
  after: JsonObject;
}): ReactNode {
  return [joinedText, classesOf].map((textOf, index) => {
    const [old, now] = [textOf(before), textOf(after)];
    return old !== now && <CodeComparison key={index} before={old} after={now} />;
  });
}
