"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Checkbox } from "@/components/ui/checkbox";
import { ZonePicker } from "@/components/rules/facts/zone-picker";
import { Field } from "@/components/ui/field";
import { Form, formText } from "@/components/ui/form";
import { Skeleton } from "@/components/ui/skeleton";
import { Textarea } from "@/components/ui/textarea";
import { toast } from "@/components/ui/toast";
import { DIRECTORY, useDirectory } from "@/components/workflow/people/use-directory";
import { isDay } from "@/lib/domain/workflows/calendar";
import { useState, type ReactNode } from "react";

const WEEK = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"].map((label, at) => ({
  label,
  day: (at + 1) % 7,
}));

export function CalendarForm(): ReactNode {
  const { calendar, isRead } = useDirectory();
  const [chosenZone, setZone] = useState<string>();
  if (!isRead) return <Skeleton />;
  const zone = chosenZone ?? calendar.zone;

  async function save(form: FormData): Promise<void> {
    const holidays = formText(form, "holidays")
      .split(/[\s,;]+/)
      .filter(Boolean);
    const wrong = holidays.find((day) => !isDay(day));
    if (wrong) throw new Error(`"${wrong}" is not a day. Write each holiday as in 2026-12-25.`);
    await api.put("/api/organisation/calendar", {
      zone,
      holidays,
      weekdays: form.getAll("weekdays").map(Number),
    });
    await refreshApi(DIRECTORY);
    toast.success("The calendar is saved.");
  }

  return (
    <Form submitLabel="Save the calendar" variant="secondary" onSubmit={save}>
      <Field label="Time zone">
        <ZonePicker value={zone} onChange={setZone} />
      </Field>
      <div role="group" aria-label="Working days" className="flex flex-wrap gap-x-4 gap-y-2">
        {WEEK.map(({ label, day }) => (
          <Checkbox
            key={day}
            label={label}
            name="weekdays"
            value={day}
            defaultChecked={calendar.weekdays.includes(day)}
          />
        ))}
      </div>
      <Field label="Holidays" hint="One on each line, as in 2026-12-25." optional>
        <Textarea name="holidays" rows={4} defaultValue={calendar.holidays.join("\n")} />
      </Field>
    </Form>
  );
}
