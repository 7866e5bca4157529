"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form, formText } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Skeleton } from "@/components/ui/skeleton";
import { Time } from "@/components/ui/time";
import { toast, toastError } from "@/components/ui/toast";
import { PersonPicker } from "@/components/workflow/people/person-picker";
import { DIRECTORY, useDirectory } from "@/components/workflow/people/use-directory";
import { memberAt, memberWithId } from "@/lib/domain/workflows/world";
import { useState, type ReactNode } from "react";

/** Names a deputy for some days, on the clock of whoever fills it in. */
export function AbsenceForm({ id }: { id: number }): ReactNode {
  const { people } = useDirectory();
  const [deputy, setDeputy] = useState<string>();
  const [now] = useState(Date.now);
  const person = memberWithId(people, id);
  const route = `/api/people/${id}/absence`;
  if (!person) return <Skeleton />;

  async function save(form: FormData): Promise<void> {
    const from = Date.parse(`${formText(form, "from")}T00:00`);
    const until = Date.parse(`${formText(form, "until")}T23:59:59.999`);
    await api.put(route, { deputy: deputy ?? "", from, until });
    await refreshApi(DIRECTORY);
    toast.success("The deputy is named.");
  }
  async function end(): Promise<void> {
    await api.delete(route);
    await refreshApi(DIRECTORY);
  }

  const { absence } = person;
  if (absence && absence.until > now)
    return (
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p>
          <bdi className="font-medium">
            {memberAt(people, absence.deputy)?.name ?? absence.deputy}
          </bdi>{" "}
          stands in from <Time exact value={absence.from} /> until{" "}
          <Time exact value={absence.until} />.
        </p>
        <Button onClick={() => void end().catch(toastError)}>End the absence</Button>
      </div>
    );
  return (
    <Form submitLabel="Name the deputy" variant="secondary" onSubmit={save}>
      <Field label="Deputy">
        <PersonPicker value={deputy} except={person.email} onChange={setDeputy} />
      </Field>
      <div className="grid grid-cols-2 gap-3">
        <Field label="First day away">
          <Input name="from" type="date" required max="9998-12-31" />
        </Field>
        <Field label="Last day away">
          <Input name="until" type="date" required max="9998-12-31" />
        </Field>
      </div>
    </Form>
  );
}
