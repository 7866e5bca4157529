"use client";
import { FileQuestion } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useWording } from "../inspector/use-wording";
import { useSession } from "@/components/shell/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { errorMessage } from "@/components/ui/error-message";
import { Page } from "@/components/ui/page";
import { Spinner } from "@/components/ui/spinner";
import { EditorContext } from "./editor-context";
import { EditorPage, rulesCrumb } from "./editor-page";
import { openRule, type OpenRule, type RuleAddress } from "./open-rule";
import { OpenRuleContext } from "./open-rule-context";

/** `?node=12` opens the rule with that node selected. */
function revealLinkedNode({ store }: OpenRule): void {
  const id = Number(new URLSearchParams(location.search).get("node"));
  if (store.getState().draft.nodes.has(id)) store.getState().reveal(id);
}

type RuleEditorProps = Pick<RuleAddress, "app" | "rule" | "controlled">;

/** Reads the rule in the browser on every visit: the router's cache would show an old draft on Back. */
export function RuleEditor({ app, rule, controlled }: RuleEditorProps): ReactNode {
  const { person, can } = useSession();
  const readOnly = !can("editor");
  const wording = useWording(app);
  const [attempt, setAttempt] = useState(0);
  const [{ open, error }, setOutcome] = useState<{ open?: OpenRule; error?: string }>({});

  useEffect(() => {
    let isWanted = true;
    let opened: OpenRule | undefined;
    openRule({ person: person.id, app, rule, readOnly, controlled }).then(
      (open) => {
        if (!isWanted) return;
        opened = open;
        open.begin();
        revealLinkedNode(open);
        setOutcome({ open });
      },
      (cause: unknown) => isWanted && setOutcome({ error: errorMessage(cause) }),
    );
    return () => {
      isWanted = false;
      opened?.close();
      setOutcome({});
    };
  }, [person.id, app, rule, readOnly, controlled, attempt]);

  if (open) {
    return (
      <OpenRuleContext value={open}>
        <EditorContext value={open.store}>
          <EditorPage wording={wording} />
        </EditorContext>
      </OpenRuleContext>
    );
  }
  const waysOn = (
    <>
      <Button onClick={() => setAttempt(attempt + 1)}>Try again</Button>
      <ButtonLink href={rulesCrumb(app).href}>All rules</ButtonLink>
    </>
  );
  return (
    <Page width="fill" title={wording.ruleName?.(rule) || "Rule"} breadcrumbs={[rulesCrumb(app)]}>
      <div className="grid flex-1 place-items-center bg-canvas">
        {error ? (
          <EmptyState
            icon={<FileQuestion />}
            title="This rule could not be opened"
            description={error}
            action={waysOn}
          />
        ) : (
          <Spinner label="Opening the rule" />
        )}
      </div>
    </Page>
  );
}
