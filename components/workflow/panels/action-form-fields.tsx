import { Checkbox } from "@/components/ui/checkbox";
import { Combobox } from "@/components/ui/combobox";
import { IconButton } from "@/components/ui/icon-button";
import type { Action } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useDefinition } from "../designer/designer-context";
import { namedOptions } from "./controls";
import type { Part } from "./use-part";

/** The fields on an action's form. */
export function ActionFormFields({
  part: { value: action, set },
}: {
  part: Part<Action>;
}): ReactNode {
  const { fields } = useDefinition();
  const asked = new Set([...action.required_fields, ...action.optional_fields]);
  const inOrder = new Set([
    ...fields.map(({ name }) => name).filter((name) => asked.has(name)),
    ...asked,
  ]);

  function ask(name: string, how?: "required_fields" | "optional_fields"): void {
    const list = (key: NonNullable<typeof how>): string[] => [
      ...action[key].filter((other) => other !== name),
      ...(key === how ? [name] : []),
    ];
    set({ required_fields: list("required_fields"), optional_fields: list("optional_fields") });
  }

  return (
    <>
      {asked.size > 0 && (
        <ul className="divide-y rounded-lg border">
          {[...inOrder].map((name) => (
            <li key={name} className="flex h-9 items-center gap-2 pr-1 pl-2.5">
              <bdi className="mr-auto truncate font-medium">{titleAmong(fields, name)}</bdi>
              <Checkbox
                label="Required"
                aria-label={`${titleAmong(fields, name)} is required`}
                checked={action.required_fields.includes(name)}
                onChange={(isOn) => ask(name, isOn ? "required_fields" : "optional_fields")}
              />
              <IconButton
                label={`Do not ask for ${titleAmong(fields, name)}`}
                icon={<X />}
                onClick={() => ask(name)}
              />
            </li>
          ))}
        </ul>
      )}
      <Combobox
        aria-label="Ask for a field"
        placeholder="Ask for a field…"
        emptyText="No such field is left. Add one under Fields."
        options={namedOptions(fields.filter(({ name }) => !asked.has(name)))}
        onChange={(name) => ask(name, "required_fields")}
      />
    </>
  );
}
