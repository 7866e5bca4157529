"use client";
import clsx from "clsx";
import { useSyncExternalStore, type ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { Callout } from "./callout";
import { useSubmit } from "./use-submit";

interface FormProps {
  submitLabel: string;
  /** Its message is shown if it throws. */
  onSubmit: (form: FormData) => unknown;
  /** A full-width button, for a form that is the whole page. */
  prominent?: boolean;
  variant?: ButtonProps["variant"];
  children?: ReactNode;
}

export function Form(props: FormProps): ReactNode {
  const { submitLabel, onSubmit, prominent, variant = "primary", children } = props;
  const { submit, pending, error } = useSubmit(onSubmit);
  return (
    <form onSubmit={submit} className={clsx("flex flex-col gap-4", !prominent && "max-w-md")}>
      {children}
      {error && <Callout tone="danger">{error}</Callout>}
      <Button
        type="submit"
        variant={variant}
        size={prominent ? "lg" : "md"}
        loading={pending}
        disabled={!useHydrated()}
        className={clsx(!prominent && "self-start")}
      >
        {submitLabel}
      </Button>
    </form>
  );
}

/** The text in a named control. */
export function formText(form: FormData, name: string): string {
  return String(form.get(name) ?? "");
}

/** Until then the browser would send the form itself, with a password in the address. */
function useHydrated(): boolean {
  return useSyncExternalStore(
    () => () => {},
    () => true,
    () => false,
  );
}
