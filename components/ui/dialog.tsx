"use client";
import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useState, type ReactNode } from "react";
import { Button } from "./button";

const sizes = {
  sm: "max-h-[84dvh] max-w-sm",
  md: "max-h-[84dvh] max-w-lg",
  lg: "max-h-[84dvh] max-w-3xl",
  xl: "max-h-full max-w-6xl md:max-h-[86dvh]",
  full: "h-full",
};

export interface DialogProps {
  /** Defaults to true, so that a dialog can simply be rendered when it is wanted. */
  open?: boolean;
  onClose: () => void;
  title: ReactNode;
  description?: ReactNode;
  size?: keyof typeof sizes;
  footer?: ReactNode;
  /** No padding around the body. */
  flush?: boolean;
  children?: ReactNode;
}

export function Dialog({ open = true, ...props }: DialogProps): ReactNode {
  return open ? <OpenDialog {...props} /> : null;
}

function OpenDialog(props: DialogProps): ReactNode {
  const { onClose, title, description, size = "md", footer, flush, children } = props;
  const [opener] = useState(() => globalThis.document?.activeElement as HTMLElement | undefined);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay
          className={clsx(
            "fixed inset-0 z-50 flex items-start justify-center bg-scrim p-3",
            size !== "full" && (size === "xl" ? "md:pt-[7dvh]" : "pt-[10dvh]"),
          )}
        >
          <Radix.Content
            {...(!description && { "aria-describedby": undefined })}
            // A stray click must not throw away what was typed.
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => opener?.focus()}
            className={clsx(
              "floating relative flex w-full flex-col overflow-hidden rounded-xl bg-surface",
              sizes[size],
            )}
          >
            <div className={clsx("py-4 pr-12 pl-5", flush && "border-b")}>
              <Radix.Title className="text-base font-semibold wrap-anywhere">{title}</Radix.Title>
              {description && (
                <Radix.Description className="mt-1 wrap-anywhere text-muted">
                  {description}
                </Radix.Description>
              )}
            </div>
            {children && (
              <div className={clsx("min-h-0 flex-1 overflow-auto", !flush && "px-5 pt-1 pb-5")}>
                {children}
              </div>
            )}
            {footer && (
              <div className="flex flex-wrap items-center justify-end gap-2 border-t bg-canvas px-5 py-3">
                {footer}
              </div>
            )}
            <Button
              variant="ghost"
              size="sm"
              aria-label="Close"
              icon={<X />}
              onClick={onClose}
              className="absolute top-3.5 right-3.5"
            />
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}
