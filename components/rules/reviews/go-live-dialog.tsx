"use client";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Segmented } from "@/components/ui/segmented";
import { Textarea } from "@/components/ui/textarea";
import { toast } from "@/components/ui/toast";
import type { Committed } from "@/lib/platform/store/commit";
import type { ReviewDetail } from "@/lib/rules/reviews/views";
import { useState, type ReactNode } from "react";
import { MomentInput, TimeZonePicker } from "../inspector/moment-input";
import { isAnswered, Objections, type Waivers } from "../versions/objections";
import { ReleaseProblems } from "../versions/release-problems";
import { sendStep } from "./review-routes";

const TIMES = [
  { value: "now", label: "Now" },
  { value: "later", label: "At a set time" },
  { value: "undecided", label: "Decide later" },
] as const;
type When = (typeof TIMES)[number]["value"];

const APPROVING = {
  now: "Approve and publish",
  later: "Approve and schedule",
  undecided: "Approve",
};

interface GoLiveDialogProps {
  app: number;
  review: ReviewDetail;
  onClose: () => void;
}

/** Approves, if that is still to do, and settles when the change goes live. */
export function GoLiveDialog({ app, review, onClose }: GoLiveDialogProps): ReactNode {
  const { id, status, scheduledFor, now } = review;
  // The words stay put while the steps go through, and the status changes under them.
  const [isApproving] = useState(status === "waiting");
  const [when, setWhen] = useState<When>(scheduledFor === undefined ? "now" : "later");
  const [at, setAt] = useState(scheduledFor);
  const [waivers, setWaivers] = useState<Waivers>({ confirm: [], override: "" });
  const { problems = [], objections = [] } = (when !== "undecided" && now?.check) || {};
  const isClear =
    problems.every(({ severity }) => severity !== "error") &&
    objections.every((objection) => isAnswered(objection, waivers));

  async function go(form: FormData): Promise<void> {
    const options = { confirm: waivers.confirm, override: waivers.override.trim() || undefined };
    if (when === "later" && (at ?? 0) <= Date.now()) throw new Error("Choose a time to come.");
    if (status === "waiting")
      await sendStep(app, `${id}/approve`, { comment: formText(form, "comment") });
    if (when === "later") await sendStep(app, `${id}/schedule`, { ...options, at }, "put");
    if (when !== "now") return;
    const { version, warning } = await sendStep<Committed>(app, `${id}/publish`, options);
    toast.success(`Version ${version} is live.`);
    if (warning) toast.warning(warning, { duration: Infinity });
  }
  return (
    <FormDialog
      title={isApproving ? "Approve this change" : "Publish this change"}
      description="Exactly what this review shows goes live, or nothing does."
      submitLabel={isApproving ? APPROVING[when] : when === "now" ? "Publish" : "Schedule"}
      submitDisabled={!isClear}
      onSubmit={go}
      onClose={onClose}
    >
      <div className="flex items-center gap-3">
        <span className="font-medium">Go live</span>
        <Segmented
          label="Go live"
          options={isApproving ? TIMES : TIMES.slice(0, 2)}
          value={when}
          onChange={setWhen}
        />
      </div>
      {when === "later" && (
        <>
          <Field label="Day and time">
            <MomentInput noun="release" usualTime="09:00" value={at} onChange={setAt} />
          </Field>
          <Field label="Time zone">
            <TimeZonePicker />
          </Field>
        </>
      )}
      <ReleaseProblems problems={problems} />
      <Objections objections={objections} waivers={waivers} onChange={setWaivers} />
      {isApproving && (
        <Field label="Comment" optional>
          <Textarea name="comment" maxLength={5000} />
        </Field>
      )}
    </FormDialog>
  );
}
