import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import type { SelectOption } from "@/components/ui/select";
import type { Codec } from "@/components/workbench/typed/codecs";
import { TypedInput } from "@/components/workbench/typed/typed-input";
import { readNumber } from "@/lib/domain/typed/number";
import { titleOf, type Meta } from "@/lib/domain/workflows/definition";
import type { Json } from "@engine/json";
import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Part } from "./use-part";

interface TextMemberProps<T> {
  part: Part<T>;
  member: keyof T & string;
  label: string;
  hint?: ReactNode;
  placeholder?: string;
  optional?: boolean;
}

/** A member that holds text, and is absent while the box is empty. */
export function TextMember<T>({
  part,
  member,
  placeholder,
  ...field
}: TextMemberProps<T>): ReactNode {
  return (
    <Field {...field} error={part.errorOf(member)}>
      <Input
        autoComplete="off"
        placeholder={placeholder}
        value={String(part.value[member] ?? "")}
        onChange={({ target }) => part.type({ [member]: target.value || undefined } as Partial<T>)}
      />
    </Field>
  );
}

export function HelpText<T extends { meta?: Meta }>(props: {
  part: Part<T>;
  hint: string;
}): ReactNode {
  const { value, setMeta } = props.part;
  return (
    <Field label="Help text" hint={props.hint} optional>
      <Input
        value={typeof value.meta?.help === "string" ? value.meta.help : ""}
        onChange={({ target }) => setMeta("help", target.value || undefined)}
      />
    </Field>
  );
}

const NUMBER: Codec = { read: (text) => readNumber(text), type: String, placeholder: "0" };

interface NumberBoxProps {
  label?: string;
  value: Json | undefined;
  onChange: (value: number | undefined) => void;
  placeholder?: string;
}

export function NumberBox({ onChange, ...input }: NumberBoxProps): ReactNode {
  return (
    <div className="grid min-w-0 content-start gap-1">
      <TypedInput
        {...input}
        codec={NUMBER}
        onChange={(value) => onChange(value as number | undefined)}
      />
    </div>
  );
}

/** For a number that cannot be absent: the last one stays while the box is empty. */
export function RequiredNumber(
  props: Omit<NumberBoxProps, "onChange"> & { onChange: (value: number) => void },
): ReactNode {
  const [isBlank, setBlank] = useState(false);
  return (
    <div onBlur={() => setBlank(false)}>
      <NumberBox
        {...props}
        value={isBlank ? undefined : props.value}
        onChange={(value) => {
          setBlank(value === undefined);
          if (value !== undefined) props.onChange(value);
        }}
      />
    </div>
  );
}

/** Options for choosing a part by name. A name that no part has stays, so that it can be seen. */
export function namedOptions(
  parts: readonly { name: string; meta?: Meta }[],
  chosen?: string,
): SelectOption[] {
  const options = new Map(parts.map((part) => [part.name, titleOf(part)]));
  if (chosen && !options.has(chosen)) options.set(chosen, `${chosen} (missing)`);
  return [...options].map(([value, label]) => ({ value, label }));
}

export function AddButton(props: { children: string; onClick?: () => void }): ReactNode {
  return <Button size="sm" icon={<Plus />} className="self-start" {...props} />;
}

interface ItemBoxProps {
  title: string;
  onRemove: () => void;
  children?: ReactNode;
}

/** One of a list of settings. */
export function ItemBox({ title, onRemove, children }: ItemBoxProps): ReactNode {
  return (
    <div role="group" aria-label={title} className="flex flex-col gap-3 rounded-lg border p-3">
      <div className="-my-1.5 -mr-1.5 flex items-center justify-between gap-2">
        <h4 className="truncate font-medium">{title}</h4>
        <IconButton label="Remove" icon={<X />} onClick={onRemove} />
      </div>
      {children}
    </div>
  );
}

export function Note({ children }: { children: ReactNode }): ReactNode {
  return <p className="text-xs text-muted">{children}</p>;
}

/** A control with a button beside it that takes it away. */
export function Removable(props: {
  label: string;
  onRemove: () => void;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="flex items-end gap-1">
      <div className="grid min-w-0 flex-1 gap-2">{props.children}</div>
      <IconButton label={props.label} icon={<X />} className="mb-0.5" onClick={props.onRemove} />
    </div>
  );
}
