"use client";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import {
  FACT_TYPES,
  NUMBER_FORMATS,
  type Fact,
  type FactType,
} from "@/lib/domain/rules/facts/fact";
import { typeLabel } from "@/lib/domain/rules/facts/labels";
import { useMemo, type ReactNode } from "react";

const KINDS = FACT_TYPES.flatMap((type): Pick<Fact, "type" | "format">[] => [
  { type },
  ...(type === "number" ? NUMBER_FORMATS.map((format) => ({ type, format })) : []),
]);
const OPTIONS = KINDS.map((kind) => ({ value: kind.format ?? kind.type, label: typeLabel(kind) }));

/** Allowed values follow a change between text and number, as far as they can. */
function allowedAs(type: FactType, { allowed }: Fact): Fact["allowed"] {
  if (type === "text") return allowed?.map(String);
  return type === "number" ? allowed?.map(Number).filter(Number.isFinite) : allowed;
}

interface TypeFieldsProps {
  fact: Fact;
  /** The currency that money starts in. */
  usualCurrency?: string;
  onChange: (fact: Fact) => void;
}

/** A fact's type, and for money its currency. */
export function TypeFields({ fact, usualCurrency, onChange }: TypeFieldsProps): ReactNode {
  const currencies = useMemo(() => {
    const names = new Intl.DisplayNames("en", { type: "currency" });
    const codes = Intl.supportedValuesOf("currency");
    return codes.map((value) => ({ value, label: value, description: names.of(value) }));
  }, []);

  function retype(value: string): void {
    const { type = "text", format } = KINDS.find((it) => (it.format ?? it.type) === value) ?? {};
    const currency = format === "money" ? usualCurrency : undefined;
    onChange({ ...fact, type, format, currency, allowed: allowedAs(type, fact) });
  }

  const hint =
    fact.format === "percent" ? "Your application sends and gets 15% as 0.15." : undefined;
  return (
    <>
      <Field label="Type" hint={hint}>
        <Select options={OPTIONS} value={fact.format ?? fact.type} onChange={retype} />
      </Field>
      {fact.format === "money" && (
        <Field label="Currency" optional>
          <Combobox
            options={currencies}
            value={fact.currency}
            onChange={(currency) => onChange({ ...fact, currency })}
          />
        </Field>
      )}
    </>
  );
}
