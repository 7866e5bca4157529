import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { toastError } from "@/components/ui/toast";
import type { ReactNode } from "react";
import { useDesigner, useOpenWorkflow } from "./designer-context";
import { downloadDesign } from "./download-design";

export const BANNER = "rounded-none! border-x-0 border-t-0 px-4 md:px-6";

/** Says why edits are not reaching the server, and offers the way on. */
export function SaveTrouble(): ReactNode {
  const { store, keeper } = useOpenWorkflow();
  const trouble = useDesigner((state) => state.trouble);
  if (!trouble) return null;
  const isConflict = trouble.kind === "conflict";
  const ways: Record<string, () => Promise<unknown>> = {
    "Export mine": async () => downloadDesign(store.getState()),
    ...(isConflict
      ? { "Use theirs": () => keeper.settle("theirs"), "Keep mine": () => keeper.settle("mine") }
      : { "Save now": () => keeper.flush() }),
  };
  const buttons = Object.entries(ways).map(([label, go]) => (
    <Button key={label} size="sm" onClick={() => void go().catch(toastError)}>
      {label}
    </Button>
  ));
  return (
    <Callout tone="danger" className={BANNER} action={buttons}>
      <span className="font-medium">Your latest edits are not saved.</span>{" "}
      {isConflict
        ? "Someone else has changed this workflow since you opened it. Choose which to keep."
        : `${trouble.message}${trouble.kind === "passing" ? " Floe keeps trying." : ""}`}
    </Callout>
  );
}
