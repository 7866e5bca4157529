import { Select } from "@/components/ui/select";
import { POLICIES, policyLabel, type Policy } from "@engine/table/wording";
import type { ReactNode } from "react";

interface PolicySelectProps {
  value: Policy;
  onChange: (policy: Policy) => void;
  disabled?: boolean;
  size?: "sm" | "md";
  "aria-label"?: string;
}

const OPTIONS = POLICIES.map(({ label }) => ({ value: label, label }));

export function PolicySelect({ value, onChange, ...rest }: PolicySelectProps): ReactNode {
  function choose(chosen: string): void {
    const { label: _label, ...policy } = POLICIES.find(({ label }) => label === chosen)!;
    onChange(policy);
  }
  return <Select options={OPTIONS} value={policyLabel(value)} onChange={choose} {...rest} />;
}
