"use client";
import { CodeBlock } from "@/components/ui/code-block";
import { Disclosure } from "@/components/workbench/section";
import { indented } from "@/lib/domain/rules/leaves/written-fields";
import { writeFields } from "@engine/ice/records";
import { isOwnLeaf } from "@engine/leaves/catalog";
import type { Rule, RuleNode } from "@engine/tree/model";
import type { ReactNode } from "react";
import { FieldsAsJson } from "./fields-as-json";
import { LeafSection } from "./leaf-section";
import { NumbersSwitch } from "./numbers-switch";

function asJson(subject: Rule | RuleNode): string {
  if (!("leaf" in subject)) return JSON.stringify(subject, null, 2);
  const { fields, exactNumbers, ...rest } = subject;
  const written = writeFields({ fields, exactNumbers });
  return indented(JSON.stringify(rest).replace(/\}$/, () => `,"fields":${written}}`));
}

/** A built-in leaf's fields can be edited here; an application's own has them in its editor. */
function Stored({ subject }: { subject: Rule | RuleNode }): ReactNode {
  if (!("leaf" in subject) || isOwnLeaf(subject.leaf)) {
    return <CodeBlock label="As JSON" wrap className="max-h-80" code={asJson(subject)} />;
  }
  return (
    <>
      <NumbersSwitch node={subject} />
      <LeafSection node={subject} problems={[]} editor={FieldsAsJson} />
    </>
  );
}

/** The id, the class and the JSON, for those who need them. */
export function DetailsSection({ subject }: { subject: Rule | RuleNode }): ReactNode {
  return (
    <Disclosure title="For developers">
      <p className="font-mono text-xs wrap-anywhere">
        {"root" in subject ? "Rule" : "Node"} {subject.id}
        {"leaf" in subject && ` · ${subject.leaf}`}
      </p>
      <Stored subject={subject} />
    </Disclosure>
  );
}
