import { useApi } from "@/components/api/use-api";
import { CodeComparison } from "@/components/rules/versions/code-comparison";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Loaded } from "@/components/ui/loaded";
import { Segmented } from "@/components/ui/segmented";
import { Textarea } from "@/components/ui/textarea";
import { toast, toastError } from "@/components/ui/toast";
import { changesInWords } from "@/lib/domain/workflows/edit/compare";
import { readDefinition } from "@/lib/domain/workflows/read-definition";
import type { WorkflowReview } from "@/lib/workflows/definitions/reviews";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { listed } from "@engine/words";
import { useState, type ReactNode } from "react";
import { workflowPage } from "../addresses";
import { useDesigner, useOpenWorkflow } from "./designer-context";
import { BANNER } from "./save-trouble";

const VERDICTS = [
  { value: "approve", label: "Approve" },
  { value: "reject", label: "Reject" },
] as const;

function Differences({ review }: { review: WorkflowReview }): ReactNode {
  const { app, name } = useDesigner((state) => state);
  const { definition: after } = readDefinition(review.definition);
  return (
    <Loaded query={useApi<WorkflowDetail>(`/api${workflowPage(app, name)}`)}>
      {({ deployed }) => (
        <>
          <ul aria-label="Changes" className="list-disc pl-5">
            {after &&
              changesInWords(deployed?.definition, after).map((line, index) => (
                <li key={index}>
                  <bdi>{line}</bdi>
                </li>
              ))}
            {review.retiresEarlier && <li>Earlier versions are retired.</li>}
          </ul>
          <details>
            <summary className="link w-fit">Every difference, as text</summary>
            <CodeComparison
              before={JSON.stringify(deployed?.definition ?? {}, null, 2)}
              after={JSON.stringify(after, null, 2)}
            />
          </details>
        </>
      )}
    </Loaded>
  );
}

function ReviewDialog({
  review,
  onClose,
}: {
  review: WorkflowReview;
  onClose: () => void;
}): ReactNode {
  const { keeper } = useOpenWorkflow();
  const [verdict, setVerdict] = useState<"approve" | "reject">("approve");
  const isApproval = verdict === "approve";
  async function decide(form: FormData): Promise<void> {
    await keeper.decide({ id: review.id, verdict, comment: formText(form, "comment") });
    toast.success(
      isApproval
        ? `Version ${review.definition.version} is deployed.`
        : "Its authors are told why.",
    );
  }
  return (
    <FormDialog
      size="lg"
      title={`Review version ${review.definition.version}`}
      description={review.note}
      submitLabel={isApproval ? "Approve and deploy" : "Reject"}
      danger={!isApproval}
      onSubmit={decide}
      onClose={onClose}
    >
      <Differences review={review} />
      <Segmented label="Verdict" options={VERDICTS} value={verdict} onChange={setVerdict} />
      <Field label="Comment" optional={isApproval}>
        <Textarea name="comment" rows={2} required={!isApproval} maxLength={2000} />
      </Field>
    </FormDialog>
  );
}

/** A version that waits for a second person, or that one has rejected. */
export function ReviewBanner(): ReactNode {
  const { keeper } = useOpenWorkflow();
  const review = useDesigner((state) => state.review);
  // The dialog keeps the submission that it opened with, so a newer one is never approved unseen.
  const [opened, open] = useState<WorkflowReview>();
  if (!review) return null;
  const { id, authors, rejection, isOwn, canDecide, definition } = review;
  const withdraw = (): void =>
    void keeper.decide({ id, verdict: "withdraw", comment: "" }).catch(toastError);
  const action = canDecide ? (
    <Button size="sm" variant="primary" onClick={() => open(review)}>
      Review
    </Button>
  ) : (
    isOwn && (
      <Button size="sm" onClick={withdraw}>
        {rejection ? "Dismiss" : "Withdraw"}
      </Button>
    )
  );
  return (
    <Callout tone={rejection ? "warning" : "accent"} className={BANNER} action={action}>
      <bdi>{`Version ${definition.version} by ${listed(authors)} ${rejection ? `was rejected. ${rejection}` : "waits for approval."}`}</bdi>
      {opened && <ReviewDialog review={opened} onClose={() => open(undefined)} />}
    </Callout>
  );
}
