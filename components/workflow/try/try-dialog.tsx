import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { mayCreate } from "@/lib/domain/workflows/access";
import { ADMIN } from "@/lib/domain/workflows/definition";
import { errorsOf } from "@/lib/domain/workflows/problem";
import { startTrial, type Trial } from "@/lib/domain/workflows/trial";
import { memberAt } from "@/lib/domain/workflows/world";
import { useState, type ReactNode } from "react";
import { useDefinition, useDesigner, useProblems } from "../designer/designer-context";
import { LinkedProblems } from "../panels/problems-panel";
import { PersonPicker } from "../people/person-picker";
import { useDirectory } from "../people/use-directory";
import { serverRules } from "./server-rules";
import { TrialView } from "./trial-view";

export function TryDialog({ onClose }: { onClose: () => void }): ReactNode {
  const definition = useDefinition();
  const rules = serverRules(
    useDesigner((state) => state.app),
    definition,
  );
  const errors = errorsOf(useProblems());
  const { people, calendar } = useDirectory();
  const [email, setEmail] = useState<string | undefined>(useSession().person.email);
  const [trial, setTrial] = useState<Trial>();

  async function start(): Promise<void> {
    const owner = memberAt(people, email);
    if (!owner) throw new Error("Choose who starts it.");
    if (!mayCreate(definition, { roles: owner.roles, admin: owner.roles.includes(ADMIN) }))
      throw new Error(`The roles of ${owner.name} do not let them start this workflow.`);
    setTrial(await startTrial(definition, owner, { people, calendar, now: Date.now() }, rules));
  }

  const opening =
    errors.length > 0 ? (
      <div className="flex flex-col gap-4">
        <Callout tone="danger">Fix these before you try it.</Callout>
        <LinkedProblems problems={errors} onOpen={onClose} />
      </div>
    ) : (
      <Form submitLabel="Start the trial" onSubmit={start}>
        <Field label="Requester">
          <PersonPicker value={email} onChange={setEmail} />
        </Field>
      </Form>
    );
  return (
    <Dialog
      size="lg"
      title="Try this draft"
      description="Act as anyone, and move the clock. Nothing is stored, nobody is told, and no other system is called."
      footer={trial && <Button onClick={() => setTrial(undefined)}>Start again</Button>}
      onClose={onClose}
    >
      {trial ? (
        <TrialView trial={trial} rules={rules} first={email ?? ""} onChange={setTrial} />
      ) : (
        opening
      )}
    </Dialog>
  );
}
