"use client";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { WEBHOOK_EVENT_NAMES, WEBHOOK_EVENTS } from "@/lib/domain/webhook-events";
import type { Webhook } from "@/lib/server/webhooks/webhooks";
import type { ReactNode } from "react";

export type WebhookForm = Pick<Webhook, "url" | "events">;

interface WebhookDialogProps {
  /** Absent for a new one. */
  webhook?: Webhook;
  onSave: (form: WebhookForm) => Promise<void>;
  onClose: () => void;
}

export function WebhookDialog({ webhook, onSave, onClose }: WebhookDialogProps): ReactNode {
  async function save(form: FormData): Promise<void> {
    const events = WEBHOOK_EVENT_NAMES.filter((name) => form.has(name));
    if (events.length === 0) throw new Error("Choose at least one event.");
    await onSave({ url: String(form.get("url")), events });
  }
  return (
    <FormDialog
      title={webhook ? "Edit webhook" : "New webhook"}
      submitLabel={webhook ? "Save" : "Add webhook"}
      onSubmit={save}
      onClose={onClose}
    >
      <Field label="Address" hint="Whoever runs Floe must allow its site, in FLOE_HOOK_ALLOW.">
        <Input name="url" required defaultValue={webhook?.url} placeholder="https://" />
      </Field>
      <fieldset className="flex flex-col gap-2">
        <legend className="mb-2 font-medium">Send a message when</legend>
        {WEBHOOK_EVENT_NAMES.map((name) => (
          <Checkbox
            key={name}
            name={name}
            label={WEBHOOK_EVENTS[name]}
            defaultChecked={webhook?.events.includes(name) ?? true}
          />
        ))}
      </fieldset>
    </FormDialog>
  );
}
