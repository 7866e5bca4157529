"use client";
import clsx from "clsx";
import { CircleAlert } from "lucide-react";
import { createContext, use, useId, type ReactNode } from "react";

interface ControlProps {
  id?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

const FieldContext = createContext<ControlProps>({});

/** The attributes that tie a control to the label, hint and error of the Field around it. */
export function useFieldControl(): ControlProps {
  return use(FieldContext);
}

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
  optional?: boolean;
  className?: string;
  /** One control. */
  children: ReactNode;
}

export function Field({
  label,
  hint,
  error,
  optional,
  className,
  children,
}: FieldProps): ReactNode {
  const id = useId();
  const noteId = `${id}-note`;
  const control = {
    id,
    "aria-describedby": error || hint ? noteId : undefined,
    "aria-invalid": error ? true : undefined,
  };
  return (
    <div className={clsx("flex min-w-0 flex-col gap-1.5", className)}>
      <div className="flex items-baseline justify-between gap-2">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-xs text-muted">Optional</span>}
      </div>
      <FieldContext value={control}>{children}</FieldContext>
      {error ? (
        <p id={noteId} role="alert" className="flex gap-1 text-xs text-danger">
          <CircleAlert className="mt-px size-3.5" />
          {error}
        </p>
      ) : (
        hint && (
          <p id={noteId} className="text-xs text-muted">
            {hint}
          </p>
        )
      )}
    </div>
  );
}
