"use client";
import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { FileDrop } from "@/components/ui/file-drop";
import { Skeleton } from "@/components/ui/skeleton";
import type { ReleaseOptions } from "@/lib/rules/core/schemas";
import type { ImportPreview } from "@/lib/rules/transfer/import-preview";
import type { Imported } from "@/lib/rules/transfer/import-rules";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { useRulesScreen } from "../list/rules-context";
import { announcing, sendChange } from "../list/send-change";
import { ReleaseDialog } from "../versions/release-dialog";
import { ImportEffects } from "./import-effects";
import { placeIn } from "./place-in";
import { usePreview } from "./use-preview";

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { app, controlled } = useRulesScreen();
  const mayPublish = useSession().can("publisher");
  const [file, setFile] = useState<File>();
  const [newIds, setNewIds] = useState(false);
  const [publish, setPublish] = useState(false);
  const mode = `newIds=${newIds}&publish=${publish}`;
  const { data: preview, error } = usePreview<ImportPreview>(
    `/api/apps/${app}/import/preview?${mode}`,
    file,
  );

  function send({ note = "", confirm = [], override }: ReleaseOptions): Promise<Imported> {
    const options = new URLSearchParams({
      note,
      confirm: confirm.join(","),
      ...(override && { override }),
    });
    return sendChange<Imported>(app, `import?${mode}&${options}`, file);
  }
  const what = counted(preview?.rules.length ?? 0, "rule");
  return (
    <ReleaseDialog
      size="lg"
      title="Import rules"
      description="From an export of Floe or Ice. You see what it would change first. For a spreadsheet, choose “From a file” instead."
      submitLabel={publish ? "Import and publish" : "Import as drafts"}
      staysDraft={!publish}
      check={preview}
      placeOf={placeIn(preview?.rules)}
      onRelease={send}
      announce={announcing(
        preview?.publishes ? `Imported ${what}.` : `Imported ${what}. Nothing was published.`,
      )}
      onClose={onClose}
    >
      <FileDrop
        accept=".json,.txt,application/json"
        label={file?.name}
        hint={file ? "Drop or choose another file" : "A JSON file of up to 64 MB"}
        className={file && "flex-row gap-3 py-2!"}
        onFiles={([chosen]) => setFile(chosen)}
      />
      {file && !controlled && (
        <Checkbox
          label="Give everything new ids"
          hint="Adds the rules beside those you have. Otherwise each overwrites the rule with its id."
          checked={newIds}
          onChange={setNewIds}
        />
      )}
      {file && mayPublish && (
        <Checkbox
          label="Publish at once"
          hint="As one new version. Drafts in the file stay drafts."
          checked={publish}
          onChange={setPublish}
        />
      )}
      {error && (
        <Callout tone="danger" title="This file cannot be imported">
          {error.message}
        </Callout>
      )}
      {file && !error && (preview ? <ImportEffects app={app} preview={preview} /> : <Skeleton />)}
    </ReleaseDialog>
  );
}
