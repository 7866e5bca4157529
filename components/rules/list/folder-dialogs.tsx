"use client";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { NameField } from "@/components/ui/name-field";
import { nameOf, pathIn } from "@/lib/domain/rules/organise/folder-path";
import { rulesAmong } from "@/lib/domain/rules/organise/selection";
import { useState, type ReactNode } from "react";
import { ReleaseDialog } from "../versions/release-dialog";
import { folderInWords } from "./moving";
import { useRulesScreen } from "./rules-context";
import { announcing, NOTHING_IN_THE_WAY, sendChange } from "./send-change";

export function NewFolderDialog({
  parent,
  onClose,
}: {
  parent: string;
  onClose: () => void;
}): ReactNode {
  const { app } = useRulesScreen();
  async function create(form: FormData): Promise<void> {
    const name = formText(form, "name").trim();
    if (name.includes("/"))
      throw new Error("A folder's name cannot hold a slash. Choose another name.");
    await sendChange(app, "folders", { path: pathIn(parent, name) });
  }
  return (
    <FormDialog
      size="sm"
      title={parent === "" ? "New folder" : `New folder in ${folderInWords(parent)}`}
      submitLabel="Create folder"
      onSubmit={create}
      onClose={onClose}
    >
      <NameField />
    </FormDialog>
  );
}

export function RenameFolderDialog({
  path,
  onClose,
}: {
  path: string;
  onClose: () => void;
}): ReactNode {
  const { app, list } = useRulesScreen();
  const [name, setName] = useState(nameOf(path));
  const [isLive] = useState(() =>
    rulesAmong(list.rules, { folders: [path] }).some((rule) => rule.published),
  );
  return (
    <ReleaseDialog
      title={`Rename ${folderInWords(path)}`}
      description={isLive && "It holds published rules, so this makes a new version."}
      submitLabel="Rename"
      staysDraft={!isLive}
      check={name.trim() === nameOf(path) ? undefined : NOTHING_IN_THE_WAY}
      onRelease={(options) => sendChange(app, "folders", { ...options, path, name }, "patch")}
      announce={announcing("Renamed the folder.")}
      onClose={onClose}
    >
      <NameField value={name} onChange={(event) => setName(event.target.value)} />
    </ReleaseDialog>
  );
}
