import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Textarea } from "@/components/ui/textarea";
import { toastError } from "@/components/ui/toast";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import { useState, type ReactNode } from "react";
import { processPage } from "../addresses";
import { PersonPicker } from "../people/person-picker";

type Task = ProcessView["tasks"][number];

const WORDS = { claim: "Claim", release: "Release", reassign: "Reassign" };

export function TaskControls({ process, task }: { process: ProcessView; task: Task }): ReactNode {
  const [isReassigning, setReassigning] = useState(false);
  const [to, setTo] = useState<string>();
  const route = `/api${processPage(process.app, process.id)}`;
  const isOwn = process.held?.task === task.id;

  async function handOver(
    way: Task["may"][number],
    more?: { to?: string; reason: string },
  ): Promise<void> {
    try {
      await api.post(`${route}/hand-over`, {
        do: way,
        task: task.id,
        revision: process.revision,
        ...more,
      });
    } finally {
      await Promise.all([refreshApi(route), refreshApi("/api/inbox")]);
    }
  }

  return (
    <>
      {task.may.map((way) => (
        <Button
          key={way}
          size="sm"
          variant="ghost"
          onClick={() =>
            way === "reassign" ? setReassigning(true) : void handOver(way).catch(toastError)
          }
        >
          {WORDS[way]}
        </Button>
      ))}
      <FormDialog
        open={isReassigning}
        title="Reassign this task"
        submitLabel="Reassign"
        submitDisabled={!to}
        onSubmit={(form) => handOver("reassign", { to, reason: formText(form, "reason") })}
        onClose={() => setReassigning(false)}
      >
        <Field label="Give it to">
          <PersonPicker value={to} onChange={setTo} />
        </Field>
        <Field label="Reason" optional={isOwn}>
          <Textarea name="reason" rows={2} required={!isOwn} maxLength={2000} />
        </Field>
      </FormDialog>
    </>
  );
}
