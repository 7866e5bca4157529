import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { errorMessage } from "@/components/ui/error-message";
import { Page } from "@/components/ui/page";
import { Spinner } from "@/components/ui/spinner";
import { FileQuestion } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";

const LONGEST_WAIT_MS = 3000;

/** The last save of what was just left. Coming straight back waits for it. */
let closing: Promise<unknown> = Promise.resolve();

export interface Visited {
  /** Starts what has effects, such as recovering edits and saving them. */
  begin: () => void;
  close: () => Promise<void>;
}

interface VisitProps<Open> {
  /** Called anew whenever it changes, so it must be memoised. */
  open: () => Promise<Open>;
  noun: string;
  title: string;
  list: { label: string; href: string };
  children: (open: Open) => ReactNode;
}

/** Reads the document on every visit: the router's cache would show an old draft on Back. */
export function Visit<Open extends Visited>(props: VisitProps<Open>): ReactNode {
  const { open, noun, title, list, children } = props;
  const [attempt, setAttempt] = useState(0);
  const [{ opened, error }, setOutcome] = useState<{ opened?: Open; error?: string }>({});

  useEffect(() => {
    let isWanted = true;
    let begun: Open | undefined;
    closing.then(open).then(
      (opened) => {
        if (!isWanted) return;
        (begun = opened).begin();
        setOutcome({ opened });
      },
      (cause: unknown) => isWanted && setOutcome({ error: errorMessage(cause) }),
    );
    return () => {
      isWanted = false;
      const patience = (): Promise<void> => new Promise((end) => setTimeout(end, LONGEST_WAIT_MS));
      if (begun) closing = Promise.race([begun.close(), patience()]);
      setOutcome({});
    };
  }, [open, attempt]);

  if (opened) return children(opened);
  const waysOn = (
    <>
      <Button onClick={() => setAttempt(attempt + 1)}>Try again</Button>
      <ButtonLink href={list.href}>All {noun}s</ButtonLink>
    </>
  );
  return (
    <Page width="fill" title={title} breadcrumbs={[list]}>
      <div className="grid flex-1 place-items-center bg-canvas">
        {error ? (
          <EmptyState
            icon={<FileQuestion />}
            title={`This ${noun} could not be opened`}
            description={error}
            action={waysOn}
          />
        ) : (
          <Spinner label={`Opening the ${noun}`} />
        )}
      </div>
    </Page>
  );
}
