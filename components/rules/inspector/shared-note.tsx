"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { toastError } from "@/components/ui/toast";
import { counted } from "@engine/words";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";

/** The other rules that use a node, with the way to stop sharing it. */
export function SharedNote({ id }: { id: number }): ReactNode {
  const app = useEditor((state) => state.app);
  const rules = useEditor((state) => state.sharedWith[id]);
  const detach = useEditor((state) => state.detach);
  const readOnly = useEditor((state) => state.readOnly);
  if (!rules?.length) return null;
  return (
    <Callout tone="accent" title={`Shared with ${counted(rules.length, "other rule")}`}>
      <p>Publishing a change here also changes:</p>
      <ul className="max-h-28 overflow-y-auto">
        {rules.map((rule) => (
          <li key={rule.id} className="py-0.5">
            <Link className="link" href={`/apps/${app}/rules/${rule.id}`}>
              <bdi>{rule.name || `Rule ${rule.id}`}</bdi>
            </Link>
          </li>
        ))}
      </ul>
      {!readOnly && (
        <Button size="sm" className="mt-1.5" onClick={() => detach(id).catch(toastError)}>
          Give this rule its own copy
        </Button>
      )}
    </Callout>
  );
}
