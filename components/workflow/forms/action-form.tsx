import { ApiError } from "@/components/api/api";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/textarea";
import { useSubmit } from "@/components/ui/use-submit";
import {
  titleOf,
  type Action,
  type Definition,
  type Meta,
} from "@/lib/domain/workflows/definition";
import { formOf } from "@/lib/domain/workflows/form";
import { mergeValues, valueOf, type FieldValues } from "@/lib/domain/workflows/field-values";
import { validateInput, type InputFault } from "@/lib/domain/workflows/validate-input";
import type { World } from "@/lib/domain/workflows/world";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useDirectory } from "../people/use-directory";
import { entriesToSend, valuesOf, type Entries, type Entry } from "./entries";
import { FieldControl } from "./field-control";

export interface ActionFormProps {
  definition: Definition;
  action: Action;
  /** What the process holds already. */
  values?: FieldValues;
  onSubmit: (action: Action, message: string, entries: Entries) => Promise<void>;
  onCancel?: () => void;
  /** The time that its formulas see, when a draft is tried. */
  now?: number;
}

export function helpOf({ meta }: { meta?: Meta }): ReactNode {
  return typeof meta?.help === "string" && meta.help ? <bdi>{meta.help}</bdi> : undefined;
}

export const isRefusing = ({ meta }: Action): boolean => meta?.color === "red";

/** A form may have been open since yesterday, so it is checked by the time at which it is sent. */
const onSending = (world: World, now = Date.now()): World => ({ ...world, now });

/** A form drawn from the fields that an action asks for, with each fault beside its field. */
export function ActionForm(props: ActionFormProps): ReactNode {
  const { definition, action, values = [], onSubmit, onCancel } = props;
  const [openedAt] = useState(Date.now);
  const world = { ...useDirectory(), now: props.now ?? openedAt };
  const form = useRef<HTMLFormElement>(null);
  const [typed, setTyped] = useState<Entries>(new Map());
  const [message, setMessage] = useState("");
  const [faults, setFaults] = useState<InputFault[]>([]);
  const [refusals, setRefusals] = useState(0);
  const {
    shown,
    required,
    values: worked,
  } = formOf(definition, action, mergeValues(values, valuesOf(typed)), world);
  const fields = definition.fields.filter((field) => shown.includes(field));

  function refuse(found: InputFault[]): void {
    setFaults(found);
    setRefusals(refusals + 1);
  }
  const { submit, pending, error } = useSubmit(async () => {
    const visible = new Map(
      [...typed].filter(([name]) => fields.some((field) => field.name === name)),
    );
    const entries = entriesToSend(definition, action, visible, values);
    const found = validateInput(
      definition,
      action,
      { message, fields: valuesOf(entries) },
      onSending(world, props.now),
      values,
    );
    if (found.length > 0) return refuse(found);
    await onSubmit(action, message, entries).catch((failure: unknown) => {
      if (!(failure instanceof ApiError) || failure.code !== "bad_fields") throw failure;
      refuse((failure.details as { faults: InputFault[] }).faults);
    });
  });
  useEffect(
    () =>
      form.current?.querySelector<HTMLElement>('[aria-invalid="true"], [data-invalid]')?.focus(),
    [refusals],
  );

  const faultOf = (name?: string): string | undefined =>
    faults.find(({ field }) => field === name)?.message;
  const forgive = (name?: string): void => setFaults(faults.filter(({ field }) => field !== name));
  function enter(name: string, entry: Entry): void {
    setTyped(new Map(typed).set(name, entry));
    forgive(name);
  }

  return (
    <form
      ref={form}
      aria-label={titleOf(action)}
      onSubmit={submit}
      // A phone zooms in on a box whose text is under 16px.
      className="flex flex-col gap-4 max-md:[&_.control]:min-h-10 max-md:[&_.control]:text-[16px]"
    >
      {helpOf(action) && <p className="text-muted">{helpOf(action)}</p>}
      {fields.map((field) => (
        <Field
          key={field.name}
          label={
            <bdi>{field.currency ? `${titleOf(field)} (${field.currency})` : titleOf(field)}</bdi>
          }
          hint={helpOf(field)}
          error={faultOf(field.name)}
          optional={!required.has(field.name) && !field.formula}
        >
          <FieldControl
            field={field}
            entry={typed.has(field.name) ? typed.get(field.name) : valueOf(values, field.name)}
            computed={valueOf(worked, field.name)}
            onChange={(entry) => enter(field.name, entry)}
          />
        </Field>
      ))}
      <Field label="Message" error={faultOf()} optional={!action.message_required}>
        <Textarea
          rows={2}
          autoFocus={onCancel && fields.length === 0}
          value={message}
          onChange={({ target }) => {
            setMessage(target.value);
            forgive();
          }}
        />
      </Field>
      {error && <Callout tone="danger">{error}</Callout>}
      <div className="flex gap-2 max-md:*:h-10 max-md:*:flex-1">
        <Button
          type="submit"
          variant={isRefusing(action) ? "danger" : "primary"}
          loading={pending}
          className="min-w-0 shrink!"
        >
          <bdi className="truncate">{titleOf(action)}</bdi>
        </Button>
        {onCancel && <Button onClick={onCancel}>Cancel</Button>}
      </div>
    </form>
  );
}
