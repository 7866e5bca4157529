"use client";

import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useState, type ReactNode } from "react";
import { Comparison } from "./comparison";
import { versionPoint } from "./point";

interface CompareDialogProps {
  app: number;
  rule?: number;
  from: number;
  to: number;
  current: number;
  onClose: () => void;
}

/** Any two versions. It opens on the pair that it is given. */
export function CompareDialog({
  app,
  rule,
  current,
  onClose,
  ...first
}: CompareDialogProps): ReactNode {
  const [typed, setTyped] = useState({ from: String(first.from), to: String(first.to) });
  const isVersion = (text: string): boolean => /^\d+$/.test(text) && Number(text) <= current;
  const picker = (side: "from" | "to", label: string): ReactNode => (
    <Field
      label={label}
      className="w-40"
      error={isVersion(typed[side]) ? undefined : `Use 0 to ${current}.`}
    >
      <Input
        type="number"
        min={0}
        max={current}
        value={typed[side]}
        onChange={(event) => setTyped({ ...typed, [side]: event.target.value })}
      />
    </Field>
  );
  return (
    <Dialog size="xl" title="Compare versions" onClose={onClose}>
      <div className="flex flex-col gap-4">
        <div className="flex gap-3">
          {picker("from", "From version")}
          {picker("to", "To version")}
        </div>
        {isVersion(typed.from) && isVersion(typed.to) && (
          <Comparison
            key={`${typed.from} ${typed.to}`}
            app={app}
            rule={rule}
            from={versionPoint(Number(typed.from))}
            to={versionPoint(Number(typed.to))}
          />
        )}
      </div>
    </Dialog>
  );
}
