"use client";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Textarea } from "@/components/ui/textarea";
import type { ReviewDetail } from "@/lib/rules/reviews/views";
import type { ReactNode } from "react";
import { sendStep } from "./review-routes";

interface CloseDialogProps {
  app: number;
  review: ReviewDetail;
  step: "reject" | "withdraw";
  onClose: () => void;
}

export function CloseDialog({ app, review, step, onClose }: CloseDialogProps): ReactNode {
  const isRejection = step === "reject";
  const verb = isRejection ? "Reject" : "Withdraw";
  return (
    <FormDialog
      title={`${verb} this change?`}
      description="Nothing goes live, and drafts stay as they are. It can be submitted again."
      submitLabel={verb}
      danger={isRejection}
      onSubmit={(form) =>
        sendStep(app, `${review.id}/${step}`, { comment: formText(form, "comment") })
      }
      onClose={onClose}
    >
      <Field label="Reason" optional={!isRejection}>
        <Textarea name="comment" required={isRejection} maxLength={5000} />
      </Field>
    </FormDialog>
  );
}
