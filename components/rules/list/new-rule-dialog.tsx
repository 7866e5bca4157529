"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { NameField } from "@/components/ui/name-field";
import { solutionsTemplate, type SolutionMatch } from "@/lib/domain/rules/solutions/template";
import type { Rule } from "@engine/tree/model";
import { useRouter } from "next/navigation";
import { useMemo, useState, type ReactNode } from "react";
import { FolderPicker } from "./folder-picker";
import { useRulesScreen } from "./rules-context";

type Start = "empty" | SolutionMatch;

const STARTS: { value: Start; label: string; hint: string }[] = [
  { value: "empty", label: "Steps", hint: "An empty flow. Add its steps on the canvas." },
  {
    value: "first",
    label: "Solutions, first match",
    hint: "A list of conditions and results. Only the first that matches applies.",
  },
  {
    value: "all",
    label: "Solutions, all matches",
    hint: "A list of conditions and results. Every one that matches applies.",
  },
];

const SCENES_SUGGESTED = 200;

export function NewRuleDialog(props: { folder: string; onClose: () => void }): ReactNode {
  const { app, list } = useRulesScreen();
  const router = useRouter();
  const [folder, setFolder] = useState(props.folder);
  const known = useMemo(
    () => [...new Set(list.rules.flatMap(({ scenes }) => scenes))].sort(),
    [list],
  );

  async function create(form: FormData): Promise<void> {
    const start = formText(form, "start") as Start;
    const scenes = formText(form, "scenes")
      .split(/[,，、،]/)
      .map((scene) => scene.trim());
    const { id } = await api.post<Rule>(`/api/apps/${app}/rules`, {
      name: formText(form, "name"),
      scenes: scenes.filter(Boolean),
      folder,
      nodes: start === "empty" ? undefined : solutionsTemplate(start),
    });
    void refreshApi(`/api/apps/${app}/rules`);
    router.push(`/apps/${app}/rules/${id}`);
  }

  return (
    <FormDialog
      title="New rule"
      submitLabel="Create rule"
      onSubmit={create}
      onClose={props.onClose}
    >
      <NameField maxLength={200} placeholder="Spring discount" />
      <Field
        label="Scenes"
        optional
        hint="When an application runs it. Put commas between several."
      >
        <Input name="scenes" list="known-scenes" autoComplete="off" placeholder="checkout" />
      </Field>
      <datalist id="known-scenes">
        {known.slice(0, SCENES_SUGGESTED).map((scene) => (
          <option key={scene} value={scene} />
        ))}
      </datalist>
      {list.folders.length > 0 && (
        <Field label="Folder">
          <FolderPicker folders={["", ...list.folders]} value={folder} onChange={setFolder} />
        </Field>
      )}
      <StartChoice />
    </FormDialog>
  );
}

function StartChoice(): ReactNode {
  return (
    <fieldset>
      <legend className="mb-1.5 font-medium">Start from</legend>
      <div className="divide-y overflow-hidden rounded-lg border">
        {STARTS.map(({ value, label, hint }) => (
          <label
            key={value}
            className="flex cursor-pointer gap-2.5 px-3 py-2 hover:bg-subtle has-checked:bg-accent-soft"
          >
            <input
              type="radio"
              name="start"
              value={value}
              defaultChecked={value === "empty"}
              className="mt-0.5 size-4 accent-accent"
            />
            <span>
              <span className="block font-medium">{label}</span>
              <span className="block text-xs text-muted">{hint}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
