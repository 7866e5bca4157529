import { Select } from "@/components/ui/select";
import { TYPE_WORDS } from "@/lib/domain/rules/facts/labels";
import { VALUE_TYPES, type ValueType } from "@engine/lookups/lookup";
import type { ReactNode } from "react";

const OPTIONS = VALUE_TYPES.map((value) => ({ value, label: TYPE_WORDS[value].label }));

interface TypeSelectProps {
  value: ValueType;
  onChange: (type: ValueType) => void;
  disabled?: boolean;
}

export function TypeSelect(props: TypeSelectProps): ReactNode {
  return <Select options={OPTIONS} {...props} />;
}
