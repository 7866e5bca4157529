"use client";
import { useApp, useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Field } from "@/components/ui/field";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { toastError } from "@/components/ui/toast";
import type { Fact, Sample } from "@/lib/domain/rules/facts/fact";
import { Braces, ClipboardPaste, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactDialog } from "./fact-dialog";
import { FactTable } from "./fact-table";
import { LearnDialog } from "./learn-dialog";
import { SampleDialog } from "./sample-dialog";
import { SampleTable } from "./sample-table";
import { changeFacts, useFactsQuery } from "./use-facts";
import { ZonePicker } from "./zone-picker";

type Opened =
  { dialog: "learn" } | { dialog: "fact"; fact?: Fact } | { dialog: "sample"; sample: Sample };

export function FactsPage(): ReactNode {
  const app = useApp().id;
  const canEdit = useSession().can("editor");
  const query = useFactsQuery(app);
  const [opened, open] = useState<Opened>();
  const close = (): void => open(undefined);
  const actions = canEdit && (
    <>
      <Button icon={<Plus />} onClick={() => open({ dialog: "fact" })}>
        Add a fact
      </Button>
      <Button variant="primary" icon={<ClipboardPaste />} onClick={() => open({ dialog: "learn" })}>
        Learn from a sample
      </Button>
    </>
  );
  const empty = (
    <EmptyState
      icon={<Braces />}
      className="rounded-lg border"
      title="No facts yet"
      description="Paste cells from a spreadsheet or a sample of your application's data, and Floe lists the facts in it with their types."
    />
  );
  return (
    <Page
      title="Facts"
      actions={actions}
      description="Facts are what rules test and set, such as an order's total. Those listed here are offered wherever a rule needs one, and a rule that misspells or misuses one gets a warning."
    >
      <Loaded query={query}>
        {({ facts, samples, timeZone = "UTC" }) => (
          <>
            {facts.length === 0 ? (
              empty
            ) : (
              <FactTable
                app={app}
                facts={facts}
                onEdit={canEdit ? (fact) => open({ dialog: "fact", fact }) : undefined}
              />
            )}
            <div className="mt-2 max-w-md">
              <Field
                label="The app's time zone"
                hint="Weekdays, times of day and “today” in new conditions and formulas are those of this zone. Existing ones keep theirs."
              >
                <ZonePicker
                  value={timeZone}
                  disabled={!canEdit}
                  onChange={(zone) => changeFacts(app, { timeZone: zone }).catch(toastError)}
                />
              </Field>
            </div>
            <h2 className="mt-4 -mb-1 font-semibold">Samples</h2>
            <SampleTable
              {...{ app, samples, facts }}
              onEdit={canEdit ? (sample) => open({ dialog: "sample", sample }) : undefined}
            />
          </>
        )}
      </Loaded>
      {opened?.dialog === "learn" && <LearnDialog app={app} onClose={close} />}
      {opened?.dialog === "fact" && <FactDialog app={app} fact={opened.fact} onClose={close} />}
      {opened?.dialog === "sample" && (
        <SampleDialog app={app} sample={opened.sample} onClose={close} />
      )}
    </Page>
  );
}
