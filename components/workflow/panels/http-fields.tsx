import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { Action } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import { factText } from "@engine/formula/syntax/print";
import type { ReactNode } from "react";
import { useDefinition } from "../designer/designer-context";
import { namedOptions, Note, Removable } from "./controls";
import { FormulaField } from "./formula-fields";
import { useActionFacts } from "./routes-editor";
import { HookFields } from "./target-fields";
import { usePart, type Part } from "./use-part";

type Texts = Record<string, string | undefined>;

/** Where an HTTP step calls, what it sends, and which fields the answer fills. */
export function HttpFields({ part: { path, value: action } }: { part: Part<Action> }): ReactNode {
  const { fields } = useDefinition();
  const facts = useActionFacts(path);
  const { request = {}, response = {} } = action;
  const [sent, read] = [
    usePart<Texts>([...path, "request"]),
    usePart<Texts>([...path, "response"]),
  ];
  const isField = (name: string): boolean => fields.some((field) => field.name === name);
  return (
    <>
      <HookFields path={path} />
      <Note>
        In the path of the address, the name of a field between {"{ }"} stands for its value.
      </Note>
      <h4 className="font-medium">It sends</h4>
      {Object.entries(request).map(([name, formula]) => (
        <Removable
          key={name}
          label={`Do not send ${name}`}
          onRemove={() => sent.set({ [name]: undefined })}
        >
          <FormulaField
            label={name}
            facts={facts}
            value={formula}
            onChange={(next) => sent.type({ [name]: next })}
          />
        </Removable>
      ))}
      <Combobox
        aria-label="Send a value"
        placeholder="Send a value…"
        searchLabel="Choose a field, or type the other system's name"
        allowCustom
        options={namedOptions(fields.filter(({ name }) => !Object.hasOwn(request, name)))}
        onChange={(name) =>
          sent.set({ [name]: request[name] ?? (isField(name) ? factText([name]) : "") })
        }
      />
      <h4 className="font-medium">Its answer fills</h4>
      {Object.entries(response).map(([name, member]) => (
        <Removable
          key={name}
          label={`Do not fill ${titleAmong(fields, name)}`}
          onRemove={() => read.set({ [name]: undefined })}
        >
          <Field label={`${titleAmong(fields, name)}, from`}>
            <Input
              className="font-mono text-xs"
              placeholder="result.score"
              value={member}
              onChange={({ target }) => read.type({ [name]: target.value })}
            />
          </Field>
        </Removable>
      ))}
      <Combobox
        aria-label="Fill a field"
        placeholder="Fill a field…"
        emptyText="No such field is left. Add one under Fields."
        options={namedOptions(
          fields.filter(({ name, formula }) => !formula && !Object.hasOwn(response, name)),
        )}
        onChange={(name) => read.set({ [name]: name })}
      />
    </>
  );
}
