"use client";
import { api } from "@/components/api/api";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { FileDrop } from "@/components/ui/file-drop";
import { Spinner } from "@/components/ui/spinner";
import type { ImportPreview } from "@/lib/rules/imports/tables/preview";
import { compileProgram } from "@engine/drools/compile/program";
import { useState, type ReactNode } from "react";

export interface LoadedRules {
  name: string;
  drl: string;
  /** What the reader assumed or left out. */
  notices: string[];
}

async function readRules(file: File): Promise<LoadedRules> {
  const form = new FormData();
  form.set("file", file);
  const { kind, nodes, notices, refusal } = await api.post<ImportPreview>(
    "/api/imports/preview",
    form,
  );
  const leaf = nodes.find((node) => node.type === "leaf");
  if (kind === "drools" && leaf) {
    const drl = String(leaf.fields.drl);
    // The text's own warnings show in the editor, where mappings may already have settled them.
    const ofText = new Set(compileProgram(drl, {}).warnings.map(({ message }) => message));
    return { name: file.name, drl, notices: notices.filter((notice) => !ofText.has(notice)) };
  }
  // Faulty rule text is easiest to mend in the editor, which shows its errors in place.
  if (refusal?.message.startsWith("Line ") && /\.drl$/i.test(file.name)) {
    const drl = await file.text();
    if (!drl.includes("\ufffd")) return { name: file.name, drl, notices: [] };
  }
  const isOtherKind =
    "This file has no RuleTable cell. For a plain table, add a Table node instead.";
  throw new Error(refusal?.message ?? isOtherKind);
}

interface LoadFileDialogProps {
  onLoad: (rules: LoadedRules) => void;
  onClose: () => void;
}

export function LoadFileDialog({ onLoad, onClose }: LoadFileDialogProps): ReactNode {
  const [isReading, setReading] = useState(false);
  const [failure, setFailure] = useState<{ name: string; message: string }>();
  async function load(file: File): Promise<void> {
    setReading(true);
    setFailure(undefined);
    try {
      onLoad(await readRules(file));
      onClose();
    } catch (error) {
      setFailure({
        name: file.name,
        message: error instanceof Error ? error.message : String(error),
      });
    } finally {
      setReading(false);
    }
  }
  return (
    <Dialog
      title="Load Drools rules"
      description="They replace this text. Undo brings it back."
      onClose={onClose}
    >
      <div className="flex flex-col gap-3">
        <FileDrop
          accept=".drl,.xls,.xlsx,.csv"
          hint="A rule file (.drl) or a Drools decision table (.xlsx, .xls, .csv)"
          disabled={isReading}
          onFiles={([file]) => void load(file)}
        />
        {isReading && <Spinner label="Reading the file" />}
        {failure && (
          <Callout
            tone="danger"
            title={
              <>
                <bdi>{failure.name}</bdi> was not loaded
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
