"use client";
import { api } from "@/components/api/api";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Loaded } from "@/components/ui/loaded";
import { Select } from "@/components/ui/select";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import type { Promoted, PromotionPreview } from "@/lib/rules/transfer/promote";
import { listed, quoted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { itemsInWords, selectionOf, type Items } from "../list/items";
import { useRulesScreen } from "../list/rules-context";
import { ReleaseDialog } from "../versions/release-dialog";
import { ImportEffects } from "./import-effects";
import { placeIn } from "./place-in";
import { usePreview } from "./use-preview";

/** Without `items`, the whole app. */
export function PromoteDialog({
  items,
  onClose,
}: {
  items?: Items;
  onClose: () => void;
}): ReactNode {
  const { app, targets } = useRulesScreen();
  const [target, setTarget] = useState(targets[0]?.name ?? "");
  const [called, setCalled] = useState(true);
  const [asDrafts, setAsDrafts] = useState(false);
  const wanted = { ...(items && selectionOf(items)), target, called, asDrafts };
  const query = usePreview<PromotionPreview>(`/api/apps/${app}/promote/preview`, wanted);
  const what = items ? itemsInWords(items) : "the whole app";

  function chooseTarget(name: string): void {
    setTarget(name);
    setAsDrafts(false);
  }
  const announce = ({ version }: { version?: number }): string =>
    `Promoted ${what} to ${quoted(target)}${version === undefined ? "" : `, as its version ${version}`}.`;
  return (
    <ReleaseDialog
      size="lg"
      title={`Promote ${what}`}
      description="Sends what is published here to another server. Drafts stay here."
      submitLabel="Promote"
      check={query.data}
      placeOf={placeIn(query.data?.rules)}
      onRelease={(options) =>
        api.post<Promoted>(`/api/apps/${app}/promote`, { ...options, ...wanted })
      }
      announce={announce}
      onClose={onClose}
    >
      <Field label="Server">
        <Select
          value={target}
          onChange={chooseTarget}
          options={targets.map(({ name, url }) => ({ value: name, label: `${name} (${url})` }))}
        />
      </Field>
      {items && <Checkbox label="Include called rules" checked={called} onChange={setCalled} />}
      {query.data?.kind !== "ice" && (
        <Checkbox
          label="Send as drafts"
          hint="Someone on that server reviews and publishes them."
          checked={asDrafts}
          onChange={setAsDrafts}
        />
      )}
      <Loaded query={query}>{(preview) => <Arrival app={app} preview={preview} />}</Loaded>
    </ReleaseDialog>
  );
}

function Arrival({ app, preview }: { app: number; preview: PromotionPreview }): ReactNode {
  if (preview.kind === "ice") {
    const names = preview.rules.map((rule) => quoted(ruleTitle(rule)));
    return (
      <Callout title="This is an Ice server, which cannot show what would change">
        It publishes {listed(names, "and", 12)} in its app {app} at once, over any rule or node with
        the same id.
      </Callout>
    );
  }
  return (
    <>
      <p className="text-muted">It goes to that server’s app {quoted(preview.appName)}.</p>
      <ImportEffects app={app} preview={preview} />
    </>
  );
}
