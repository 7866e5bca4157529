"use client";
import { Menu, X } from "lucide-react";
import { Dialog } from "radix-ui";
import { useState, type MouseEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Logo } from "./logo";
import { useSession, type AppSummary } from "./session";
import { Sidebar } from "./sidebar";

/** On a phone the sidebar is a drawer behind a button. */
export function PhoneBar({ app }: { app: AppSummary | undefined }): ReactNode {
  const { organisation } = useSession();
  const [open, setOpen] = useState(false);
  function closeOnChoice(event: MouseEvent): void {
    if ((event.target as Element).closest("a, [role=option]")) setOpen(false);
  }
  const close = (
    <Button
      variant="ghost"
      aria-label="Close the menu"
      icon={<X />}
      onClick={() => setOpen(false)}
    />
  );
  return (
    <header className="flex h-11 shrink-0 items-center gap-2 border-b bg-canvas px-2 md:hidden">
      <Dialog.Root open={open} onOpenChange={setOpen}>
        <Dialog.Trigger asChild>
          <Button variant="ghost" size="lg" aria-label="Open the menu" icon={<Menu />} />
        </Dialog.Trigger>
        <Dialog.Portal>
          <Dialog.Overlay className="fixed inset-0 z-50 bg-scrim" />
          <Dialog.Content
            aria-describedby={undefined}
            onClick={closeOnChoice}
            className="fixed inset-y-0 left-0 z-50 shadow-float outline-none"
          >
            <Dialog.Title className="sr-only">Menu</Dialog.Title>
            <Sidebar app={app} slim={false} toggle={close} />
          </Dialog.Content>
        </Dialog.Portal>
      </Dialog.Root>
      <Logo />
      <bdi className="truncate font-semibold">{organisation.name}</bdi>
    </header>
  );
}
