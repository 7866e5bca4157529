"use client";
import { Field } from "@/components/ui/field";
import { Select, type SelectOption } from "@/components/ui/select";
import { usesDates, withZone } from "@/lib/domain/rules/conditions/time-zone";
import {
  METHOD_WORDS,
  RATES_WORDS,
  readTiers,
  roundingInWords,
} from "@/lib/domain/rules/leaves/tiers/traits";
import type { JsonObject } from "@engine/json";
import type { Tiers } from "@engine/leaves/tiers/tiers";
import type { ReactNode } from "react";
import { FactPicker } from "../../facts/fact-picker";
import { useFacts } from "../../facts/use-facts";
import { FieldsAsJson } from "../../inspector/fields-as-json";
import { FormulaField } from "../formula-field";
import type { LeafEditorProps } from "../leaf-editor";
import { ZoneField } from "../zone-field";
import { BandRows } from "./band-rows";

function optionsOf<T extends string>(words: Record<T, string>): SelectOption<T>[] {
  return (Object.keys(words) as T[]).map((value) => ({ value, label: words[value] }));
}

const EDGES = optionsOf({
  from: "In the band that starts there",
  above: "Still in the band below",
});

export function TiersEditor(props: LeafEditorProps): ReactNode {
  const { app, node, facts, readOnly, onChange, undo, redo } = props;
  const { timeZone } = useFacts(app);
  const tiers = readTiers(node.fields);
  if (!tiers) return <FieldsAsJson {...props} />;
  const { method, decimals } = tiers;
  function change(part: Partial<Tiers>, merge?: string): void {
    const kept = Object.entries({ ...node.fields, ...part }).filter(([, it]) => it !== undefined);
    const fields = Object.fromEntries(kept) as JsonObject;
    onChange(withZone(fields, usesDates(part.amount ?? "", facts), timeZone), { merge });
  }
  const roundings = [...new Set([undefined, 0, 2, 4, decimals])].map((places) => ({
    value: String(places ?? ""),
    label: roundingInWords(places),
  }));
  return (
    <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
      <Field label="Amount">
        <FormulaField
          label="Amount"
          placeholder="A fact, such as Sales, or a formula"
          value={tiers.amount}
          onChange={(amount, burst) => change({ amount }, `amount ${burst}`)}
          {...{ app, node, facts, readOnly, undo, redo }}
        />
      </Field>
      <Field label="Method">
        <Select
          options={optionsOf(METHOD_WORDS)}
          value={method}
          onChange={(next) => change({ method: next })}
        />
      </Field>
      <Field label="Rates are">
        <Select
          options={optionsOf(RATES_WORDS)}
          value={tiers.rates}
          onChange={(rates) => change({ rates })}
        />
      </Field>
      <BandRows tiers={tiers} onChange={(bands, typing) => change({ bands }, typing)} />
      {method !== "graduated" && (
        <Field label="An amount exactly at a threshold is">
          <Select options={EDGES} value={tiers.edge} onChange={(edge) => change({ edge })} />
        </Field>
      )}
      <Field label="Fact to set" hint="Below the first band it is 0.">
        <FactPicker isToSet facts={facts} value={tiers.key} onChange={(key) => change({ key })} />
      </Field>
      {method !== "rate" && (
        <Field label="Rounding">
          <Select
            options={roundings}
            value={String(decimals ?? "")}
            onChange={(places) => change({ decimals: places ? Number(places) : undefined })}
          />
        </Field>
      )}
      <ZoneField {...props} />
    </fieldset>
  );
}
