"use client";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Time } from "@/components/ui/time";
import { describeFactValue, factInWords } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import { answerInWords } from "@/lib/domain/rules/rule-tests/wording";
import type { TestChange } from "@/lib/rules/rule-tests/schemas";
import { useState, type ReactNode } from "react";

interface TestDialogProps {
  outcome: TestOutcome;
  facts: readonly Fact[];
  onSave: (change: TestChange) => Promise<void>;
  onClose: () => void;
}

export function TestDialog({ outcome, facts, onSave, onClose }: TestDialogProps): ReactNode {
  const { id, name, ts, expected } = outcome.test;
  const [ignored, setIgnored] = useState(outcome.test.ignored ?? []);
  const results = new Map<string, unknown>([
    ...(outcome.test.ignored ?? []).map((path) => [path, null] as const),
    ...outcome.mismatches.flatMap((it) => (it.path ? [[it.path, it.expected] as const] : [])),
    ...expected.facts.map(({ path, value }) => [path, value] as const),
  ]);
  const setChecked = (path: string, isChecked: boolean): void =>
    setIgnored(isChecked ? ignored.filter((it) => it !== path) : [...ignored, path]);
  return (
    <FormDialog
      title="Edit test"
      submitLabel="Save"
      onSubmit={(form) => onSave({ id, name: formText(form, "name"), ignored })}
      onClose={onClose}
    >
      <Field label="Name">
        <Input name="name" required maxLength={200} defaultValue={name} />
      </Field>
      <p>
        It runs as of <Time value={ts} exact />, and expects that the rule{" "}
        {answerInWords(expected.state)}.
      </p>
      {results.size > 0 && (
        <fieldset className="flex flex-col gap-2">
          <legend className="mb-2 font-medium">Results to check</legend>
          {[...results].map(([path, value]) => (
            <Checkbox
              key={path}
              label={`${factInWords(path, facts)} is ${describeFactValue(path, value, facts)}`}
              checked={!ignored.includes(path)}
              onChange={(isChecked) => setChecked(path, isChecked)}
            />
          ))}
          <p className="text-xs text-muted">Untick one that differs on every run.</p>
        </fieldset>
      )}
    </FormDialog>
  );
}
