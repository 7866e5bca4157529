"use client";
import { refreshApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { Page } from "@/components/ui/page";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { columnLabel, lookupIn } from "@/lib/domain/rules/lookups/outline";
import { isList, type Lookup } from "@engine/lookups/lookup";
import { useEffect, type ReactNode } from "react";
import { SaveTrouble } from "../editor/conflicts/save-trouble";
import { useEditor } from "../editor/editor-context";
import { useOpenRule } from "../editor/open-rule-context";
import { SaveStatus } from "../editor/save-status";
import { LostEdits } from "../editor/together/lost-edits";
import { useRulePageEvents } from "../editor/use-page-events";
import { ConstantFields } from "./constant-fields";
import { ListEditor } from "./list-editor";
import { LookupActions } from "./lookup-actions";
import { lookupsCrumb, lookupsUrl, useLookupUsers } from "./use-lookups";
import { UsedBy } from "./used-by";

/** A constant or a list, open in the rule editor's store, which saves it and undoes its edits. */
export function LookupPage({ wording }: { wording: Wording }): ReactNode {
  const app = useEditor((state) => state.app);
  const { id, name } = useEditor((state) => state.draft.rule);
  const lookup = useEditor(({ draft }) => lookupIn(draft.nodes.get(draft.rule.root)));
  const hasDraft = useEditor((state) => state.hasDraft);
  const revision = useEditor((state) => state.revision);
  const users = useLookupUsers(app)?.[id];
  useRulePageEvents(useOpenRule());
  useEffect(() => {
    document.title = `${name} · Floe`;
  }, [name]);
  // A rule that is opened next must be offered what was saved here.
  useEffect(() => void refreshApi(lookupsUrl(app)), [app, revision, hasDraft]);

  return (
    <Page
      width="fill"
      title={name}
      breadcrumbs={[lookupsCrumb(app)]}
      status={<SaveStatus />}
      actions={<LookupActions />}
    >
      <SaveTrouble wording={wording} />
      <LostEdits />
      <dl className="grid grid-cols-[auto_1fr] gap-x-4 gap-y-1 border-b px-4 py-3">
        <dt className="text-muted">Used by</dt>
        <dd>{users && <UsedBy app={app} users={users} />}</dd>
        <dt className="text-muted">In a formula</dt>
        <dd className="font-mono text-xs/5">{lookup && exampleOf(name, lookup)}</dd>
      </dl>
      {lookup ? (
        <Editor lookup={lookup} />
      ) : (
        <Callout tone="danger" className="m-4">
          This is neither a constant nor a list. Roll it back in its history, or delete it.
        </Callout>
      )}
    </Page>
  );
}

function exampleOf(name: string, lookup: Lookup): string {
  if (!isList(lookup)) return name;
  const [first, last] = [0, -1].map((at) => columnLabel(name, lookup.columns, at));
  return first === last ? `ISNUMBER(XMATCH(what, ${first}))` : `XLOOKUP(what, ${first}, ${last})`;
}

function Editor({ lookup }: { lookup: Lookup }): ReactNode {
  const id = useEditor((state) => state.draft.rule.root);
  const apply = useEditor((state) => state.apply);
  const readOnly = useEditor((state) => state.readOnly);
  const change = (fields: Lookup, merge?: string): void =>
    void apply({ type: "set-fields", id, fields }, { merge });
  if (isList(lookup)) return <ListEditor list={lookup} onChange={change} />;
  return (
    <div className="max-w-xl p-4">
      <ConstantFields constant={lookup} disabled={readOnly} onChange={change} />
    </div>
  );
}
