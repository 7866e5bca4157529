import { Field } from "@/components/ui/field";
import { Input, type InputProps } from "@/components/ui/input";
import type { ReactNode } from "react";

/** Not `type="email"`: browsers refuse or rewrite addresses that are not in Latin letters. */
export function EmailField(props: InputProps): ReactNode {
  return (
    <Field label="Email">
      <Input
        name="email"
        inputMode="email"
        autoComplete="username"
        autoCapitalize="none"
        spellCheck={false}
        required
        {...props}
      />
    </Field>
  );
}
