import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { toast } from "@/components/ui/toast";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { differenceInWords } from "@/lib/domain/rules/diff/difference";
import { treeDifferences } from "@/lib/domain/rules/diff/tree-differences";
import { combine } from "@/lib/domain/rules/edit/combine";
import { toDraft, toTree, type Draft } from "@/lib/domain/rules/edit/draft";
import { record, startHistory } from "@/lib/domain/rules/edit/history";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import { useMemo, type ReactNode } from "react";
import { filedLike } from "../editor-store";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";

const MOST_LISTED = 6;

interface ChangesProps {
  heading: string;
  before: Draft;
  after: Draft;
  wording: Wording;
}

function Changes({ heading, before, after, wording }: ChangesProps): ReactNode {
  const differences = treeDifferences(toTree(filedLike(after, before)), toTree(after), wording);
  return (
    <section aria-label={heading} className="min-w-0 rounded-lg border p-3">
      <h3 className="mb-1.5 font-medium">{heading}</h3>
      <ul className="flex flex-col gap-1.5 wrap-anywhere">
        {differences.slice(0, MOST_LISTED).map((difference, index) => (
          <li key={index}>
            {differenceInWords(difference)}
            {difference.within && (
              <span className="block text-xs text-muted">
                in <bdi>{difference.within}</bdi>
              </span>
            )}
          </li>
        ))}
        {differences.length > MOST_LISTED && (
          <li className="text-muted">and {differences.length - MOST_LISTED} more</li>
        )}
      </ul>
    </section>
  );
}

interface EditedDialogProps {
  document: RuleDocument;
  wording: Wording;
  onClose: () => void;
}

/** Someone saved this rule while it was being edited here. */
export function EditedDialog({ document, wording, onClose }: EditedDialogProps): ReactNode {
  const { autosave } = useOpenRule();
  const base = useOpenRuleState((state) => state.saved);
  const mine = useOpenRuleState((state) => state.draft);
  const theirs = useMemo(() => toDraft(document), [document]);
  const [withMine, withTheirs] = useMemo(
    () => [combine(base, mine, theirs, "mine"), combine(base, mine, theirs, "theirs")],
    [base, mine, theirs],
  );
  const isByPart = withMine !== undefined && withTheirs !== undefined;
  const author = document.edited?.by;
  const isMe = author?.id === useSession().person.id;
  const title = isMe
    ? "You changed this rule in another tab or browser"
    : `${author?.name ?? "Someone"} changed this rule while you were editing`;

  function takeTheirs(): void {
    const [own, other] = isByPart ? [withMine, withTheirs] : [mine, theirs];
    autosave.settle(document, () => record(startHistory(own), other));
    toast("Their change stands. Undo brings yours back.");
  }
  function keepMine(): void {
    autosave.settle(document, (saved) => record(startHistory(saved), isByPart ? withMine : mine));
  }

  const footer = (
    <>
      <Button variant="ghost" className="mr-auto" onClick={onClose}>
        Decide later
      </Button>
      <Button onClick={takeTheirs}>Use their {isByPart ? "change" : "version"}</Button>
      <Button onClick={keepMine}>Keep my {isByPart ? "change" : "version"}</Button>
    </>
  );
  const advice = isByPart
    ? "You both changed the same thing, so choose whose change stands there. All other changes are kept."
    : "The changes overlap, so one version has to replace the other.";
  return (
    <Dialog
      size="lg"
      title={title}
      description={`Nothing has been overwritten. ${advice}`}
      footer={footer}
      onClose={onClose}
    >
      {isByPart && (
        <div className="mb-3">
          <Changes
            heading="Where you differ (theirs → yours)"
            before={withTheirs}
            after={withMine}
            wording={wording}
          />
        </div>
      )}
      <div className="grid gap-3 sm:grid-cols-2">
        <Changes heading="Their changes" before={base} after={theirs} wording={wording} />
        <Changes heading="Your changes" before={base} after={mine} wording={wording} />
      </div>
    </Dialog>
  );
}
