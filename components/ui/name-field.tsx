import type { ReactNode } from "react";
import { Field } from "./field";
import { Input, type InputProps } from "./input";

export function NameField({
  label = "Name",
  hint,
  ...input
}: InputProps & { label?: string; hint?: string }): ReactNode {
  return (
    <Field label={label} hint={hint}>
      <Input name="name" required maxLength={100} autoComplete="off" {...input} />
    </Field>
  );
}
