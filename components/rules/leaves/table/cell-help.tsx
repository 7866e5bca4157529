import { Button } from "@/components/ui/button";
import { Popover } from "@/components/ui/popover";
import { DIALECT_TRAITS } from "@/lib/domain/rules/dialects/dialects";
import { CircleHelp } from "lucide-react";
import { Fragment, use, type ReactNode } from "react";
import { LanguageChoice } from "./formulas/language-choice";
import { TableFormulas } from "./formulas/table-formulas";

const FORMS = [
  ["gold", "is this text"],
  ["gold, silver", "is one of these"],
  ["not(gold)", "is anything else"],
  [">= 100", "is at least 100; also >, <, <="],
  ["[18..65)", "is from 18 up to, but not, 65"],
  ["< 2026-01-01", "is before that day"],
  ['"a, b"', "is this text, comma included"],
  ["- or empty", "is anything"],
];
const FORMULAS = [
  ["> Credit limit", "is above another fact"],
  ["=MOD(?, 2) = 0", "passes a test, where ? is the value"],
  ["=10% * Total", "as a result: a formula"],
];
const EXPRESSIONS = [
  ["> =limit", "is above another fact"],
  ["=total * 0.1", "as a result: a calculation"],
];

export function CellHelp(): ReactNode {
  const setting = use(TableFormulas);
  const language = setting?.table.language;
  const dialect = language && DIALECT_TRAITS[language];
  const forms = dialect?.cellForms ?? [...FORMS, ...(setting?.isOn ? FORMULAS : EXPRESSIONS)];
  const trigger = (
    <Button variant="ghost" size="sm" icon={<CircleHelp />}>
      What can I type?
    </Button>
  );
  return (
    <>
      {dialect ? (
        <span className="text-xs text-muted">Written in {dialect.label}</span>
      ) : (
        <LanguageChoice />
      )}
      <Popover trigger={trigger} label="What a cell can hold" align="end">
        <dl className="grid grid-cols-[auto_auto] items-baseline gap-x-5 gap-y-1.5">
          {forms.map(([form, meaning]) => (
            <Fragment key={form}>
              <dt className="font-mono text-xs">{form}</dt>
              <dd className="text-muted">{meaning}</dd>
            </Fragment>
          ))}
        </dl>
      </Popover>
    </>
  );
}
