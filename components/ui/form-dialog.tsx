"use client";
import { useId, type ReactNode } from "react";
import { Button } from "./button";
import { Callout } from "./callout";
import { Dialog, type DialogProps } from "./dialog";
import { useSubmit } from "./use-submit";

interface FormDialogProps extends Omit<DialogProps, "footer" | "flush"> {
  submitLabel: string;
  /** The dialog closes when this resolves, and shows the message if it throws. */
  onSubmit: (form: FormData) => unknown;
  submitDisabled?: boolean;
  danger?: boolean;
  /** A control beside the buttons, in sight however long the body is. It gets the form's id. */
  footerControl?: (form: string) => ReactNode;
}

export function FormDialog({ open = true, ...props }: FormDialogProps): ReactNode {
  return open ? <OpenFormDialog {...props} /> : null;
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

function OpenFormDialog(props: FormDialogProps): ReactNode {
  const { submitLabel, onSubmit, submitDisabled, danger, footerControl, children, ...dialog } =
    props;
  const id = useId();
  const { submit, pending, error } = useSubmit(async (form) => {
    await onSubmit(form);
    dialog.onClose();
  });
  const footer = (
    <>
      {footerControl?.(id)}
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button
        type="submit"
        form={id}
        variant={danger ? "danger" : "primary"}
        loading={pending}
        disabled={submitDisabled}
      >
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} footer={footer}>
      <form id={id} onSubmit={submit} className="flex flex-col gap-4">
        {children}
        {error && (
          <div ref={bringIntoView}>
            <Callout tone="danger">{error}</Callout>
          </div>
        )}
      </form>
    </Dialog>
  );
}
