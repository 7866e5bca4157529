import { VerdictBadge } from "@/components/rules/try/verdict";
import { Link } from "@/components/ui/link";
import type { RuleDecision as Decision } from "@/lib/workflows/outside/run-rule";
import { ChevronRight, ListTree } from "lucide-react";
import type { ReactNode } from "react";

const VERDICTS = { TRUE: "true", FALSE: "false", NONE: "none", SHUT_DOWN: "failed" } as const;

/** Why a rule chose the state that it did, as the history kept it. */
export function RuleDecision({ app, rule }: { app: number; rule: Decision }): ReactNode {
  return (
    <details className="group/decision rounded-lg border">
      <summary className="flex list-none items-center gap-2 rounded-lg px-2.5 py-1.5 hover:bg-subtle">
        <ListTree className="text-muted" />
        <span className="min-w-0 flex-1">
          Decided by the rule <bdi className="font-medium">{rule.name}</bdi>, version {rule.version}
        </span>
        <span className="shrink-0 text-xs text-muted">Why</span>
        <ChevronRight className="-ml-1 size-3.5 text-muted group-open/decision:rotate-90" />
      </summary>
      <ol className="flex flex-col gap-2 border-t p-2.5">
        {rule.explanation.map(({ node, name, state, lines }, index) => (
          <li
            key={index}
            className="grid grid-cols-[minmax(3.75rem,auto)_1fr] justify-items-start gap-x-2"
          >
            <VerdictBadge verdict={VERDICTS[state]} />
            <div className="min-w-0">
              <Link
                href={`/apps/${app}/rules/${rule.id}?node=${node}`}
                className="font-medium hover:underline"
              >
                <bdi>{name || `Step ${index + 1}`}</bdi>
              </Link>
              {lines.map((line, at) => (
                <p key={at} className="font-mono text-xs leading-5 text-muted">
                  {line}
                </p>
              ))}
            </div>
          </li>
        ))}
      </ol>
    </details>
  );
}
