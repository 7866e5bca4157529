"use client";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import { sameJson, type JsonObject } from "@engine/json";
import { BookmarkPlus, ChevronDown, Eraser } from "lucide-react";
import { useState, type ReactNode } from "react";
import { SampleDialog } from "./sample-dialog";
import { useFacts } from "./use-facts";

interface SampleMenuProps {
  app: number;
  /** Undefined while the facts are not valid. */
  current: JsonObject | undefined;
  onLoad: (facts: JsonObject) => void;
}

/** Loads one of the app's samples into a form, or keeps the form's facts as one. */
export function SampleMenu({ app, current, onLoad }: SampleMenuProps): ReactNode {
  const { samples } = useFacts(app);
  const { can } = useSession();
  const [isSaving, setSaving] = useState(false);
  const loaded = samples.find(({ facts }) => sameJson(facts, current));
  const trigger = (
    <Button variant="ghost" size="sm" className="-mr-2 max-w-56">
      <bdi className="truncate">{loaded ? `Sample: ${loaded.name}` : "Samples"}</bdi>
      <ChevronDown className="size-3.5" />
    </Button>
  );
  return (
    <>
      <Menu
        trigger={trigger}
        items={[
          ...samples.map((it) => ({
            label: it.name,
            checked: it === loaded,
            onSelect: () => onLoad(it.facts),
          })),
          samples.length > 0 && "separator",
          can("editor") && {
            label: "Save as a sample…",
            icon: <BookmarkPlus />,
            disabled: !current,
            onSelect: () => setSaving(true),
          },
          { label: "Clear all facts", icon: <Eraser />, onSelect: () => onLoad({}) },
        ]}
      />
      {isSaving && current && (
        <SampleDialog
          app={app}
          sample={{ name: "", facts: current }}
          onClose={() => setSaving(false)}
        />
      )}
    </>
  );
}
