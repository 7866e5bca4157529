"use client";

import type { ReactNode } from "react";
import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Objection } from "@/lib/rules/gates";

/** What the person has answered to the objections so far. */
export interface Waivers {
  confirm: string[];
  override: string;
}

export function isAnswered({ code, waiver }: Objection, waivers: Waivers): boolean {
  if (waiver === "confirm") return waivers.confirm.includes(code);
  return waiver === "override" && waivers.override.trim() !== "";
}

interface ObjectionsProps {
  objections: readonly Objection[];
  waivers: Waivers;
  onChange: (waivers: Waivers) => void;
}

/** What holds a release back, each with the control that lets it pass, if there is one. */
export function Objections({ objections, waivers, onChange }: ObjectionsProps): ReactNode {
  const { can } = useSession();
  function setConfirmed(code: string, isConfirmed: boolean): void {
    const others = waivers.confirm.filter((other) => other !== code);
    onChange({ ...waivers, confirm: isConfirmed ? [...others, code] : others });
  }
  return (
    <>
      {objections.map(({ code, message, waiver }, index) => (
        <Callout key={index} tone={waiver === "confirm" ? "warning" : "danger"}>
          <div className="flex flex-col gap-2">
            <p>{message}</p>
            {waiver === "confirm" && (
              <Checkbox
                label="I understand, and want to go ahead"
                checked={waivers.confirm.includes(code)}
                onChange={(checked) => setConfirmed(code, checked)}
              />
            )}
          </div>
        </Callout>
      ))}
      {can("admin") && objections.some(({ waiver }) => waiver === "override") && (
        <Field label="Reason for overriding" hint="It is kept in the audit.">
          <Input
            value={waivers.override}
            onChange={(event) => onChange({ ...waivers, override: event.target.value })}
          />
        </Field>
      )}
    </>
  );
}
