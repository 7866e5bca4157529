"use client";
import { IconButton } from "@/components/ui/icon-button";
import { toast, toastError } from "@/components/ui/toast";
import type { FactListChange } from "@/lib/rules/core/fact-list";
import { Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { changeFacts } from "./use-facts";

interface RowActionsProps {
  app: number;
  name: string;
  onEdit: () => void;
  /** The change that removes the row, and the one that brings it back. */
  removal: FactListChange;
  restoral: FactListChange;
}

export function RowActions({ app, name, onEdit, removal, restoral }: RowActionsProps): ReactNode {
  async function remove(): Promise<void> {
    await changeFacts(app, removal);
    const action = { label: "Undo", onClick: () => changeFacts(app, restoral).catch(toastError) };
    toast(`Removed “${name}”`, { action, duration: 10_000 });
  }
  return (
    <div className="flex justify-end">
      <IconButton label={`Edit ${name}`} icon={<Pencil />} onClick={onEdit} />
      <IconButton
        label={`Remove ${name}`}
        icon={<Trash2 />}
        onClick={() => remove().catch(toastError)}
      />
    </div>
  );
}
