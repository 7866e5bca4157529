"use client";

import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Objection } from "@/lib/rules/core/gates";
import type { ReactNode } from "react";

/** What the person has answered to the objections so far. */
export interface Waivers {
  confirm: string[];
  override: string;
}

export function isAnswered({ code, waiver }: Objection, waivers: Waivers): boolean {
  if (waiver === "confirm") return waivers.confirm.includes(code);
  return waiver === "override" && waivers.override.trim() !== "";
}

const TONES = { confirm: "warning", override: "danger", review: "accent", none: "danger" } as const;
const NEEDS_REVIEW =
  "This app requires approval. The change goes live after a publisher who had no part in it approves.";

interface ObjectionsProps {
  objections: readonly Objection[];
  waivers: Waivers;
  /** Absent where they are only shown, for someone else to answer. */
  onChange?: (waivers: Waivers) => void;
}

/** What holds a release back, each with the control that lets it pass, if there is one. */
export function Objections({ objections, waivers, onChange }: ObjectionsProps): ReactNode {
  const { can } = useSession();
  function setConfirmed(code: string, isConfirmed: boolean): void {
    const others = waivers.confirm.filter((other) => other !== code);
    onChange?.({ ...waivers, confirm: isConfirmed ? [...others, code] : others });
  }
  return (
    <>
      {objections.map(({ code, message, waiver }, index) => (
        <Callout key={index} tone={TONES[waiver]}>
          <div className="flex flex-col gap-2">
            <p>{waiver === "review" ? NEEDS_REVIEW : message}</p>
            {waiver === "confirm" && onChange && (
              <Checkbox
                label="I understand, and want to go ahead"
                checked={waivers.confirm.includes(code)}
                onChange={(checked) => setConfirmed(code, checked)}
              />
            )}
          </div>
        </Callout>
      ))}
      {onChange && can("admin") && objections.some(({ waiver }) => waiver === "override") && (
        <details>
          <summary className="w-fit text-muted">Override as an admin</summary>
          <Field label="Reason for overriding" hint="It is kept in the audit." className="mt-2">
            <Input
              value={waivers.override}
              onChange={(event) => onChange({ ...waivers, override: event.target.value })}
            />
          </Field>
        </details>
      )}
    </>
  );
}
