"use client";

import { useApi } from "@/components/api/use-api";
import { Combobox } from "@/components/ui/combobox";
import { EmptyState } from "@/components/ui/empty-state";
import { Field } from "@/components/ui/field";
import { Loaded } from "@/components/ui/loaded";
import type { Comparison as Compared } from "@/lib/rules/versions/compare";
import { Equal } from "lucide-react";
import { useState, type ReactNode } from "react";
import { ruleQuery, type Point } from "./point";
import { RuleChange } from "./rule-change";

interface ComparisonProps {
  app: number;
  from: Point;
  to: Point;
  /** Only this rule; otherwise each rule that differs can be chosen. */
  rule?: number;
}

/** How two versions or backups differ. */
export function Comparison({ app, from, to, rule }: ComparisonProps): ReactNode {
  const [chosen, setChosen] = useState(rule);
  const url = `/api/apps/${app}/versions/compare?from=${from.key}&to=${to.key}${ruleQuery(chosen)}`;
  return (
    <Loaded query={useApi<Compared>(url, { keepPreviousData: true })}>
      {({ rules, shown }) => {
        if (!shown?.before && !shown?.after)
          return <EmptyState icon={<Equal />} title="The rules are the same in both" />;
        const options = rules.map(({ id, name }) => ({
          value: String(id),
          label: name || `Rule ${id}`,
        }));
        return (
          <div className="flex flex-col gap-3">
            {rule === undefined && (
              <Field
                label={rules.length === 1 ? "1 rule differs" : `${rules.length} rules differ`}
                className="max-w-sm"
              >
                <Combobox
                  options={options}
                  value={String(shown.id)}
                  onChange={(id) => setChosen(Number(id))}
                />
              </Field>
            )}
            <RuleChange key={shown.id} app={app} before={shown.before} after={shown.after} />
          </div>
        );
      }}
    </Loaded>
  );
}
