import { ApiError } from "@/components/api/api";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { Textarea } from "@/components/ui/textarea";
import { FormDialog } from "@/components/ui/form-dialog";
import { toast } from "@/components/ui/toast";
import { errorsOf, type WorkflowProblem } from "@/lib/domain/workflows/problem";
import { counted } from "@engine/words";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { startPage } from "../addresses";
import { LinkedProblems } from "../panels/problems-panel";
import { useDesigner, useOpenWorkflow, useProblems } from "./designer-context";
import { versionOf } from "./designer-store";

export function DeployDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const { store, keeper } = useOpenWorkflow();
  const { app, name, design, versions, needsApproval } = useDesigner((state) => state);
  const problems = useProblems();
  const errors = errorsOf(problems).length;
  const latest = versions[0]?.version ?? 0;
  const version = useDesigner(versionOf);
  const { states, fields } = design.definition;
  const actions = states.flatMap((state) => state.actions);

  async function deploy(form: FormData): Promise<void> {
    const retiresEarlier = form.has("retire");
    try {
      if (needsApproval)
        await keeper.submit(version, { retiresEarlier, note: formText(form, "note") });
      else await keeper.deploy(version, retiresEarlier);
    } catch (error) {
      if (!(error instanceof ApiError) || error.status >= 500) throw error;
      const found = (error.details as { problems?: WorkflowProblem[] } | undefined)?.problems;
      if (found) store.setState({ problems: found, secretProblems: [] });
      throw found ? new Error("Nothing was deployed.") : error;
    }
    if (needsApproval) return void toast.success(`Version ${version} waits for approval.`);
    const start = { label: "Start a process", onClick: () => router.push(startPage(app, name)) };
    toast.success(`Version ${version} is deployed.`, { action: start });
  }

  return (
    <FormDialog
      title={`${needsApproval ? "Submit" : "Deploy"} version ${version}`}
      description={
        latest > 0
          ? "New processes will use it. Those under way finish on the version that they started with."
          : "People can then start it. A deployed version never changes; later edits make the next one."
      }
      submitLabel={needsApproval ? "Submit for approval" : "Deploy"}
      submitDisabled={errors > 0}
      onSubmit={deploy}
      onClose={onClose}
    >
      {errors > 0 ? (
        <Callout tone="danger">{counted(errors, "error")} to fix before you can deploy.</Callout>
      ) : (
        <Callout tone={problems.length > 0 ? "warning" : "success"}>
          {counted(states.length, "state")}, {counted(actions.length, "action")} and{" "}
          {counted(fields.length, "field")}, with{" "}
          {problems.length > 0 ? counted(problems.length, "warning") : "no problems"}.
        </Callout>
      )}
      {problems.length > 0 && <LinkedProblems problems={problems} onOpen={onClose} />}
      {latest > 0 && (
        <Checkbox
          name="retire"
          defaultChecked
          label="Retire the earlier versions"
          hint="Programs that name one of them can then no longer start it."
        />
      )}
      {needsApproval && (
        <Field
          label="Note"
          hint="A publisher who had no part in this version approves it, and that deploys it."
          optional
        >
          <Textarea name="note" rows={2} maxLength={2000} />
        </Field>
      )}
    </FormDialog>
  );
}
