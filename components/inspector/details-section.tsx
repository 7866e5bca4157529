"use client";
import type { Rule, RuleNode } from "@engine/tree/model";
import type { ReactNode } from "react";
import { CodeBlock } from "@/components/ui/code-block";
import { Disclosure } from "./section";

function Stored({ subject }: { subject: Rule | RuleNode }): ReactNode {
  return (
    <CodeBlock label="As JSON" wrap className="max-h-80" code={JSON.stringify(subject, null, 2)} />
  );
}

interface DetailsSectionProps {
  subject: Rule | RuleNode;
  children?: ReactNode;
}

/** The id, the class and the JSON, for those who need them. */
export function DetailsSection({ subject, children }: DetailsSectionProps): ReactNode {
  return (
    <Disclosure title="For developers">
      <p className="font-mono text-xs wrap-anywhere">
        {"root" in subject ? "Rule" : "Node"} {subject.id}
        {"leaf" in subject && ` · ${subject.leaf}`}
      </p>
      {children}
      <Stored subject={subject} />
    </Disclosure>
  );
}
