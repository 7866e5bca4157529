"use client";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Eye, EyeOff } from "lucide-react";
import { useState, type ReactNode } from "react";

interface PasswordFieldProps {
  label?: string;
  name?: string;
  /** A password that is being chosen, not recalled. */
  isNew?: boolean;
}

export function PasswordField({
  label = "Password",
  name = "password",
  isNew,
}: PasswordFieldProps): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <Field label={label} hint={isNew && "At least 8 characters."}>
      <div className="relative">
        <Input
          name={name}
          type={shown ? "text" : "password"}
          autoComplete={isNew ? "new-password" : "current-password"}
          required
          minLength={isNew ? 8 : undefined}
          className="pr-9"
        />
        <IconButton
          label={shown ? "Hide what I type" : "Show what I type"}
          icon={shown ? <EyeOff /> : <Eye />}
          onClick={() => setShown(!shown)}
          className="absolute top-0.5 right-0.5"
        />
      </div>
    </Field>
  );
}
