import { useMemo, type ReactNode } from "react";
import { nodeTitle } from "@engine/describe/describe-node";
import type { Wording } from "@engine/describe/wording";
import { combine } from "@engine/edit/combine";
import { toDraft, type Draft } from "@engine/edit/draft";
import { record, startHistory } from "@engine/edit/history";
import { overlay, type Mark } from "@engine/edit/marks";
import { sameJson } from "@engine/json";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { toast } from "@/components/ui/toast";
import type { RuleDocument } from "@/lib/rules/rule-document";
import { filedLike } from "../editor-store";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";

const MOST_LISTED = 6;
const VERBS: Record<Mark, string> = { added: "Added", changed: "Changed", removed: "Deleted" };

interface ChangesProps {
  heading: string;
  before: Draft;
  after: Draft;
  wording: Wording;
}

function Changes({ heading, before, after, wording }: ChangesProps): ReactNode {
  const { draft, marks } = overlay(before, after);
  const lines = [...marks].flatMap(([id, mark]) => {
    const node = draft.nodes.get(id);
    return node ? [{ verb: VERBS[mark], what: nodeTitle(node, wording) }] : [];
  });
  if (!sameJson(filedLike(after, before).rule, after.rule)) {
    lines.unshift({ verb: VERBS.changed, what: `The settings of “${after.rule.name}”` });
  }
  return (
    <section aria-label={heading} className="min-w-0 rounded-lg border p-3">
      <h3 className="mb-1.5 font-medium">{heading}</h3>
      <ul className="flex flex-col gap-1">
        {lines.slice(0, MOST_LISTED).map(({ verb, what }, index) => (
          <li key={index} className="flex gap-2">
            <span className="w-14 shrink-0 text-muted">{verb}</span>
            <bdi className="line-clamp-2 wrap-anywhere">{what}</bdi>
          </li>
        ))}
        {lines.length > MOST_LISTED && (
          <li className="text-muted">and {lines.length - MOST_LISTED} more</li>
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
  const both = useMemo(() => combine(base, mine, theirs), [base, mine, theirs]);
  const author = document.edited?.by;
  const isMe = author?.id === useSession().person.id;
  const title = isMe
    ? "You changed this rule in another tab or browser"
    : `${author?.name ?? "Someone"} changed this rule while you were editing`;

  function takeTheirs(): void {
    autosave.settle(document, (saved, history) => record(history, saved));
    toast("This is now their version. Undo brings yours back.");
  }
  const keepMine = (): void => autosave.settle(document, (_, history) => history);
  const keepBoth = (): void =>
    autosave.settle(document, (saved) => record(startHistory(saved), both ?? saved));

  const footer = (
    <>
      <Button variant="ghost" className="mr-auto" onClick={onClose}>
        Decide later
      </Button>
      <Button onClick={takeTheirs}>Use their version</Button>
      <Button onClick={keepMine}>Keep my version</Button>
      {both && (
        <Button variant="primary" onClick={keepBoth}>
          Keep both
        </Button>
      )}
    </>
  );
  const advice = both
    ? "The changes do not touch each other, so you can keep both."
    : "The changes overlap, so one version has to replace the other.";
  return (
    <Dialog
      size="lg"
      title={title}
      description={`Nothing has been overwritten. ${advice}`}
      footer={footer}
      onClose={onClose}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        <Changes heading="Their changes" before={base} after={theirs} wording={wording} />
        <Changes heading="Your changes" before={base} after={mine} wording={wording} />
      </div>
    </Dialog>
  );
}
