"use client";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { operandCodec } from "@/components/workbench/typed/codecs";
import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { findFact, keyFromLabel, labelFromPath } from "@/lib/domain/rules/facts/labels";
import { isFactPath } from "@/lib/domain/rules/facts/learn";
import { useState, type ReactNode } from "react";
import { ListInput } from "../leaves/condition/list-input";
import { TypeFields } from "./type-fields";
import { changeFacts, useFacts } from "./use-facts";

const NEW_FACT: Fact = { path: "", label: "", type: "text" };

const mayBeLimited = (type: FactType): boolean =>
  type === "text" || type === "number" || type === "list";

interface FactDialogProps {
  app: number;
  /** Absent for a new one. */
  fact?: Fact;
  onClose: () => void;
}

export function FactDialog({ app, fact: before, onClose }: FactDialogProps): ReactNode {
  const { facts } = useFacts(app);
  const [fact, setFact] = useState(before ?? NEW_FACT);
  const [list, setList] = useState("");
  const lists = facts
    .filter((it) => it.type === "list")
    .map(({ path, label }) => ({ value: path, label: `Each item of ${label}` }));
  const { type, format, currency, allowed = [] } = fact;
  const key = fact.path.trim() || keyFromLabel(fact.label);
  const path = list && key && !key.startsWith(`${list}.`) ? `${list}.${key}` : key;
  const isMoved = before !== undefined && path !== before.path;

  async function save(): Promise<void> {
    if (!isFactPath(path))
      throw new Error("Write the path as names joined by single dots, as in order.total.");
    if (path !== before?.path && findFact(path, facts))
      throw new Error(`The list has ${path} already. Edit that fact, or use another path.`);
    const label = fact.label.trim() || labelFromPath(path);
    const limits = mayBeLimited(type) && allowed.length > 0 && { allowed };
    await changeFacts(app, {
      facts: [{ path, label, type, format, currency, ...limits }],
      removeFacts: isMoved ? [before.path] : [],
    });
  }

  return (
    <FormDialog
      title={before ? "Edit the fact" : "Add a fact"}
      submitLabel="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <Field label="Label" hint="What people see in rules.">
        <Input
          maxLength={500}
          placeholder={labelFromPath(path || "order.total")}
          value={fact.label}
          onChange={(event) => setFact({ ...fact, label: event.target.value })}
        />
      </Field>
      <TypeFields
        fact={fact}
        usualCurrency={facts.find((it) => it.currency)?.currency}
        onChange={setFact}
      />
      {!before && lists.length > 0 && (
        <Field label="Belongs to">
          <Select
            options={[{ value: "", label: "The case as a whole" }, ...lists]}
            value={list}
            onChange={setList}
          />
        </Field>
      )}
      <Field
        label="Path"
        hint={
          isMoved
            ? `Rules that use ${before.path} keep using it, and will warn that it is unknown.`
            : "Its name in the data that your application sends."
        }
      >
        <Input
          required={!path}
          maxLength={500}
          className="font-mono"
          placeholder={path || "order.total"}
          value={fact.path}
          onChange={(event) => setFact({ ...fact, path: event.target.value })}
        />
      </Field>
      {mayBeLimited(type) && (
        <Field
          label="Allowed values"
          optional
          hint="People then pick from these instead of typing."
        >
          <div className="grid grid-cols-1 gap-1.5">
            <ListInput
              codec={operandCodec(fact, type)}
              values={allowed}
              onChange={(values) =>
                setFact({ ...fact, allowed: [...new Set(values)] as Fact["allowed"] })
              }
            />
          </div>
        </Field>
      )}
    </FormDialog>
  );
}
