"use client";

import { ApiError } from "@/components/api/api";
import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import type { DialogProps } from "@/components/ui/dialog";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { toast } from "@/components/ui/toast";
import type { Committed } from "@/lib/platform/store/commit";
import type { Objection } from "@/lib/rules/core/gates";
import type { ReleaseCheck } from "@/lib/rules/core/release";
import type { ReleaseOptions } from "@/lib/rules/core/schemas";
import type { Problem } from "@engine/tree/problem";
import { useState, type ReactNode } from "react";
import { reviewIn, SUBMIT, useAnnounceSubmission } from "../reviews/submission";
import { isAnswered, Objections, type Waivers } from "./objections";
import { ReleaseProblems } from "./release-problems";

interface ReleaseDialogProps extends Pick<
  DialogProps,
  "title" | "description" | "size" | "onClose" | "children"
> {
  submitLabel: string;
  /** Undefined while it loads. For a release with no preview, give empty lists. */
  check: ReleaseCheck | undefined;
  placeOf?: (problem: Problem) => ReactNode;
  onRelease: (options: ReleaseOptions) => Promise<Partial<Committed>>;
  /** Words the success, where "Version 7 is live." is not the whole story. */
  announce?: (result: Partial<Committed>) => string;
  /** This time only drafts change, so any editor may go ahead and there is no note. */
  staysDraft?: boolean;
  danger?: boolean;
  /** Asks for a review in place of releasing, which any editor may do. */
  onAskReview?: (note: string) => Promise<{ review: number }>;
}

/** The last step before any new version: the change, what holds it back, and a note. */
export function ReleaseDialog({
  check,
  placeOf,
  onRelease,
  announce = ({ version }) => `Version ${version} is live.`,
  staysDraft,
  onAskReview,
  submitLabel,
  children,
  ...dialog
}: ReleaseDialogProps): ReactNode {
  const mayRelease = useSession().can(staysDraft || onAskReview ? "editor" : "publisher");
  const announceSubmission = useAnnounceSubmission();
  const [waivers, setWaivers] = useState<Waivers>({ confirm: [], override: "" });
  const [late, setLate] = useState<Objection[]>([]);
  const foreseen = check?.objections ?? [];
  const objections = [
    ...foreseen,
    ...late.filter(({ code }) => !staysDraft && !foreseen.some((it) => it.code === code)),
  ];
  const needsReview = objections.some(({ waiver }) => waiver === "review");
  // What else stands in the way is answered by whoever publishes it, once it is approved.
  const isForReview = needsReview || onAskReview !== undefined;
  const isClear =
    check?.problems.every(({ severity }) => severity !== "error") &&
    (isForReview || objections.every((objection) => isAnswered(objection, waivers)));

  async function release(form: FormData): Promise<void> {
    const note = String(form.get("note") ?? "");
    if (onAskReview) return announceSubmission(await onAskReview(note));
    try {
      const result = await onRelease({
        note,
        confirm: needsReview ? [SUBMIT] : waivers.confirm,
        override: waivers.override.trim() || undefined,
      });
      toast.success(announce(result));
      if (result.warning) toast.warning(result.warning, { duration: Infinity });
    } catch (error) {
      const made = reviewIn(error);
      if (made) return announceSubmission(made);
      const raised = objectionsIn(error);
      if (!raised) throw error;
      setLate([...late, ...raised]);
      throw new Error("Nothing was changed yet. See above for what stands in the way.");
    }
  }

  const noteInput = (form: string): ReactNode => (
    <label className="mr-2 flex flex-1 basis-64 items-center gap-2 font-medium">
      Note
      <Input
        form={form}
        name="note"
        maxLength={2000}
        className="font-normal"
        placeholder={`Why this change? ${isForReview ? "The reviewer sees" : "The history shows"} it.`}
      />
    </label>
  );
  return (
    <FormDialog
      {...dialog}
      submitLabel={isForReview ? "Submit for review" : submitLabel}
      submitDisabled={!mayRelease || !isClear}
      onSubmit={release}
      footerControl={mayRelease && !staysDraft ? noteInput : undefined}
    >
      <ReleaseProblems problems={check?.problems ?? []} placeOf={placeOf} />
      <Objections
        objections={objections}
        waivers={waivers}
        onChange={isForReview ? undefined : setWaivers}
      />
      {children}
      {!mayRelease && (
        <Callout>
          Only a publisher or an admin can make this live. Send one of them this page.
        </Callout>
      )}
    </FormDialog>
  );
}

export function objectionsIn(error: unknown): Objection[] | undefined {
  if (!(error instanceof ApiError)) return undefined;
  return (error.details as { objections?: Objection[] } | undefined)?.objections;
}
