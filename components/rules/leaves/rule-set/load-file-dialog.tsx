"use client";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog } from "@/components/ui/dialog";
import { FileDrop } from "@/components/ui/file-drop";
import { Spinner } from "@/components/ui/spinner";
import type { Descriptions } from "@/lib/domain/rules/leaves/rule-set/descriptions";
import { distinctlyNamed } from "@/lib/domain/rules/leaves/rule-set/files";
import type { DrlFile } from "@engine/drools/syntax/files";
import { useState, type ReactNode } from "react";
import { readDescriptions, readRules } from "./read-files";

export interface Loaded {
  /** All of the rule set's files, as they are to be. */
  files: DrlFile[];
  descriptions?: Descriptions;
  notices: string[];
}

interface LoadFileDialogProps {
  files: readonly DrlFile[];
  onLoad: (loaded: Loaded) => void;
  onClose: () => void;
}

export function LoadFileDialog({ files, onLoad, onClose }: LoadFileDialogProps): ReactNode {
  const [isReading, setReading] = useState(false);
  const [adds, setAdds] = useState(false);
  const [failure, setFailure] = useState<{ name: string; message: string }>();
  const hasText = files.some(({ text }) => text.trim());

  async function load(chosen: File[]): Promise<void> {
    setReading(true);
    setFailure(undefined);
    const loaded: Loaded = { files: [], notices: [] };
    let name = "";
    try {
      for (const file of chosen) {
        ({ name } = file);
        if (/\.json$/i.test(name)) {
          if (loaded.descriptions) throw new Error("Choose one file of descriptions at a time.");
          loaded.descriptions = await readDescriptions(file);
          continue;
        }
        const { text, notices } = await readRules(file);
        loaded.files.push({ name, text });
        loaded.notices.push(...notices.map((notice) => `${name}: ${notice}`));
      }
      const keeps = adds || loaded.files.length === 0;
      onLoad({ ...loaded, files: distinctlyNamed([...(keeps ? files : []), ...loaded.files]) });
      onClose();
    } catch (error) {
      setFailure({ name, message: error instanceof Error ? error.message : String(error) });
    } finally {
      setReading(false);
    }
  }
  return (
    <Dialog
      title="Load Drools rules"
      description="Several files run as one rule set. Undo brings back what they replace."
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        {hasText && (
          <Checkbox
            label="Keep the rules that are here, and add these"
            checked={adds}
            onChange={setAdds}
          />
        )}
        <FileDrop
          multiple
          accept=".drl,.xls,.xlsx,.csv,.json"
          hint="Rule files (.drl), Drools decision tables (.xlsx, .xls, .csv), and descriptions of their classes (.json)"
          disabled={isReading}
          onFiles={(chosen) => void load(chosen)}
        />
        {isReading && <Spinner label="Reading the files" />}
        {failure && (
          <Callout
            tone="danger"
            title={
              <>
                <bdi>{failure.name}</bdi> cannot be read, so nothing was loaded
              </>
            }
          >
            {failure.message}
          </Callout>
        )}
      </div>
    </Dialog>
  );
}
