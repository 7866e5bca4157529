"use client";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { FileSpreadsheet, ListTree, Plus, SearchX, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { useRulesScreen } from "./rules-context";

export function NoRules(): ReactNode {
  const { ask, controlled } = useRulesScreen();
  const mayEdit = useSession().can("editor");
  const mayCreate = mayEdit && !controlled;
  const ways = (
    <>
      {mayCreate && (
        <Button
          variant="primary"
          icon={<Plus />}
          onClick={() => ask({ kind: "new-rule", folder: "" })}
        >
          Create the first rule
        </Button>
      )}
      {mayCreate && (
        <Button icon={<FileSpreadsheet />} onClick={() => ask({ kind: "from-file", folder: "" })}>
          Start from a spreadsheet
        </Button>
      )}
      <Button icon={<Upload />} onClick={() => ask({ kind: "import" })}>
        Import from Floe or Ice
      </Button>
    </>
  );
  return (
    <EmptyState
      icon={<ListTree />}
      title="No rules yet"
      description="A rule looks at facts, such as an order, and decides something, such as its discount."
      action={mayEdit && ways}
      className="mt-[12vh]"
    />
  );
}

export function NoMatch({ onShowAll }: { onShowAll: () => void }): ReactNode {
  return (
    <EmptyState
      icon={<SearchX />}
      title="No rule matches"
      description="A rule that was deleted is in the bin."
      action={<Button onClick={onShowAll}>Show all rules</Button>}
    />
  );
}
