"use client";
import { Badge } from "@/components/ui/badge";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import { counted } from "@engine/words";
import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useFaultyRules } from "./use-clients";

const titleFor = (rules: number): string =>
  `Ice's clients cannot run ${counted(rules, "live rule")} as published`;

/** The running rules that Ice's clients cannot build whole, each linked to its first such node. */
export function FaultyRules({ app }: { app: number }): ReactNode {
  const rules = useFaultyRules(app);
  if (rules.length === 0) return null;
  const told = rules.filter(({ first }) => first);
  return (
    <Callout tone="danger" title={titleFor(rules.length)}>
      <ul aria-label="Rules with a client problem" className="max-h-56 space-y-1.5 overflow-y-auto">
        {told.map((rule) => (
          <li key={rule.id}>
            <Link
              className="underline"
              href={`/apps/${app}/rules/${rule.id}?node=${rule.first?.node}`}
            >
              <bdi>{ruleTitle(rule)}</bdi>: <bdi>{rule.first?.title}</bdi>
            </Link>
            {rule.nodes > 1 && `, and ${counted(rule.nodes - 1, "other node")}`}
            <p>{rule.first?.message}</p>
          </li>
        ))}
        {rules.length > told.length && <li>The list of rules marks the others.</li>}
      </ul>
    </Callout>
  );
}

/** The same in one line, for the list of rules. */
export function FaultyRulesNote({ app, className }: { app: number; className: string }): ReactNode {
  const { length } = useFaultyRules(app);
  if (length === 0) return null;
  return (
    <Callout tone="danger" title={titleFor(length)} className={className}>
      A rule can pass without a check that they leave out.{" "}
      <Link className="underline" href={`/apps/${app}/clients`}>
        See which nodes and clients
      </Link>
    </Callout>
  );
}

function ProblemBadge({ hint }: { hint: string }): ReactNode {
  return (
    <Badge tone="danger" icon={<CircleAlert />} title={hint}>
      Client problem
    </Badge>
  );
}

export function RuleProblemBadge({ app, rule }: { app: number; rule: number }): ReactNode {
  const found = useFaultyRules(app, "listens").find(({ id }) => id === rule);
  const nodes = found && counted(found.nodes, "node");
  return nodes && <ProblemBadge hint={`Ice's clients cannot run ${nodes} of the live rule.`} />;
}

export function AppProblemBadge({ app }: { app: number }): ReactNode {
  const { length } = useFaultyRules(app, "once");
  return length > 0 && <ProblemBadge hint={`${titleFor(length)}.`} />;
}
