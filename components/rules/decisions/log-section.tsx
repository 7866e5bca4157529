"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form, formText } from "@/components/ui/form";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Loaded } from "@/components/ui/loaded";
import { Switch } from "@/components/ui/switch";
import { toast } from "@/components/ui/toast";
import { factLabel } from "@/lib/domain/rules/facts/labels";
import type { LogSettings } from "@engine/decisions/decision";
import { X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactPicker } from "../facts/fact-picker";
import { useFacts } from "../facts/use-facts";

function MaskedFacts({
  mask,
  onChange,
}: {
  mask: string[];
  onChange: (mask: string[]) => void;
}): ReactNode {
  const { facts } = useFacts(useApp().id);
  return (
    <div className="flex flex-col gap-2">
      <Field
        label="Mask a fact"
        hint="Its values are never stored, from now on. Masking a record, such as customer, masks all in it."
      >
        <FactPicker
          facts={facts}
          value=""
          onChange={(path) => onChange([...new Set([...mask, path])])}
        />
      </Field>
      {mask.length > 0 && (
        <ul aria-label="Masked facts" className="flex flex-wrap gap-1">
          {mask.map((path) => (
            <li
              key={path}
              title={path}
              className="flex max-w-full items-center rounded-md border pl-2"
            >
              <bdi className="truncate">{factLabel(path, facts)}</bdi>
              <IconButton
                label={`Stop masking ${path}`}
                icon={<X />}
                onClick={() => onChange(mask.filter((each) => each !== path))}
              />
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

function LogForm({
  stored,
  onSave,
}: {
  stored: LogSettings;
  onSave: (settings: LogSettings) => Promise<void>;
}): ReactNode {
  const [enabled, setEnabled] = useState(stored.enabled);
  const [mask, setMask] = useState(stored.mask);
  const save = (form: FormData): Promise<void> =>
    onSave({
      enabled,
      mask,
      samplePercent: Number(formText(form, "samplePercent")),
      retentionDays: Number(formText(form, "retentionDays")),
    });
  return (
    <Form submitLabel="Save log settings" variant="secondary" onSubmit={save}>
      <Switch label="Log decisions" checked={enabled} onChange={setEnabled} />
      <div className="grid grid-cols-2 gap-3">
        <Field label="Percent of runs">
          <Input
            name="samplePercent"
            type="number"
            required
            min={0.001}
            max={100}
            step="any"
            defaultValue={stored.samplePercent}
          />
        </Field>
        <Field label="Days to keep">
          <Input
            name="retentionDays"
            type="number"
            required
            min={1}
            max={3650}
            defaultValue={stored.retentionDays}
          />
        </Field>
      </div>
      <MaskedFacts mask={mask} onChange={setMask} />
    </Form>
  );
}

export function DecisionLogSection(): ReactNode {
  const url = `/api/apps/${useApp().id}/decisions/settings`;
  const query = useApi<LogSettings>(url, { revalidateOnFocus: false });
  async function save(settings: LogSettings): Promise<void> {
    await query.mutate(await api.patch<LogSettings>(url, settings), { revalidate: false });
    toast.success(
      settings.enabled ? "Saved. Decisions are being logged." : "Saved. The decision log is off.",
    );
  }
  return (
    <Card
      title="Decision log"
      description="Keeps what the rules were given and what they decided, to search and to back-test on. Everyone who can see the app can read it."
    >
      <Loaded query={query}>
        {(stored) => <LogForm key={JSON.stringify(stored)} stored={stored} onSave={save} />}
      </Loaded>
    </Card>
  );
}
