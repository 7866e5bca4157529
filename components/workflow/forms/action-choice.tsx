import { Button } from "@/components/ui/button";
import { titleOf, type Action } from "@/lib/domain/workflows/definition";
import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { ActionForm, isRefusing, type ActionFormProps } from "./action-form";

type ActionChoiceProps = Omit<ActionFormProps, "action" | "onCancel"> & { actions: Action[] };

/** A button for each action, which opens its form. The form of a sole action is open already. */
export function ActionChoice({ actions, ...form }: ActionChoiceProps): ReactNode {
  const [{ chosen, cancelled }, choose] = useState<{ chosen?: string; cancelled?: string }>({});
  // One that is merely possible, such as withdrawing, does not ask to be filled in.
  const isSole = actions.length === 1 && actions[0]?.meta?.inbox !== false;
  const action = isSole ? actions[0] : actions.find(({ name }) => name === chosen);
  if (action) {
    const cancel = isSole ? undefined : (): void => choose({ cancelled: chosen });
    return <ActionForm key={action.name} {...form} action={action} onCancel={cancel} />;
  }
  return (
    <div className="flex flex-wrap gap-2 max-md:*:h-10 max-md:*:grow">
      {actions.map((each, index) => (
        <Button
          key={each.name}
          autoFocus={each.name === cancelled}
          variant={
            index === 0 && !isRefusing(each) && each.meta?.inbox !== false ? "primary" : "secondary"
          }
          className={clsx("max-w-full", isRefusing(each) && "text-danger!")}
          onClick={() => choose({ chosen: each.name })}
        >
          <bdi className="truncate">{titleOf(each)}</bdi>
        </Button>
      ))}
    </div>
  );
}
