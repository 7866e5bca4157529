import { useState, type ReactNode } from "react";
import { Input } from "@/components/ui/input";

interface MomentBoxProps {
  /** In epoch milliseconds; NaN for none. */
  value: number;
  onChange: (moment: Date | undefined) => void;
}

function localText(value: number): string {
  const local = new Date(value - new Date(value).getTimezoneOffset() * 60_000);
  return Number.isNaN(local.getTime()) ? "" : local.toISOString().slice(0, 16);
}

/** A date and time on the reader's own clock. */
export function MomentBox({ value, onChange }: MomentBoxProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <Input
      type="datetime-local"
      max="9999-12-31T23:59"
      value={typed ?? localText(value)}
      onBlur={() => setTyped(undefined)}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange(target.value ? new Date(target.value) : undefined);
      }}
    />
  );
}
