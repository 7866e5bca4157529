import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Link } from "@/components/ui/link";
import { Loaded } from "@/components/ui/loaded";
import { Select } from "@/components/ui/select";
import { Textarea } from "@/components/ui/textarea";
import { toast } from "@/components/ui/toast";
import type { Upgraded } from "@/lib/workflows/processes/upgrade-processes";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { useState, type ReactNode } from "react";
import useSWR from "swr";
import { processPage, workflowPage } from "../addresses";
import { namedOptions } from "../panels/controls";
import { useDesigner } from "./designer-context";

const SHOWN = 10;

/** The server works in batches, so that no request is long. */
async function upgradeAll(route: string, request: object): Promise<Upgraded> {
  let all = await api.post<Upgraded>(route, request);
  while (all.next !== undefined) {
    const { moved, left, next } = await api.post<Upgraded>(route, { ...request, after: all.next });
    all = { ...all, moved: all.moved + moved, left: [...all.left, ...left], next };
  }
  return all;
}

function Outlook({ app, preview: { moved, left } }: { app: number; preview: Upgraded }): ReactNode {
  if (moved + left.length === 0) return <Callout>No process is running on this version.</Callout>;
  return (
    <Callout
      tone={left.length > 0 ? "warning" : "success"}
      title={`${moved} would move, and ${left.length} would stay.`}
    >
      {left.slice(0, SHOWN).map(({ process, why }) => (
        <Link key={process} href={processPage(app, process)} target="_blank" className="link block">
          <bdi>{why}</bdi>
        </Link>
      ))}
    </Callout>
  );
}

export function UpgradeDialog({
  from,
  to,
  onClose,
}: {
  from: number;
  to: number;
  onClose: () => void;
}): ReactNode {
  const { app, name } = useDesigner((state) => state);
  const route = `/api${workflowPage(app, name)}`;
  const [targets, setTargets] = useState(new Map<string, string>());
  const request = { from, to, states: [...targets] };
  const states =
    useApi<WorkflowDetail>(`${route}?version=${to}`).data?.deployed?.definition.states ?? [];
  const preview = useSWR([route, request], () => upgradeAll(`${route}/upgrade`, request), {
    keepPreviousData: true,
    dedupingInterval: 0,
  });

  async function move(form: FormData): Promise<void> {
    const { moved, left } = await upgradeAll(`${route}/upgrade`, {
      ...request,
      reason: formText(form, "reason"),
    });
    toast.success(`${moved} moved to version ${to}, and ${left.length} stayed.`);
  }

  return (
    <FormDialog
      title={`Move processes from version ${from} to ${to}`}
      description="Those that have ended stay as they are."
      submitLabel="Move them"
      submitDisabled={preview.isLoading || !preview.data?.moved}
      onSubmit={move}
      onClose={onClose}
    >
      <Loaded query={preview}>
        {(found) => (
          <>
            {found.states.map((state) => (
              <Field
                key={state.name}
                label={<bdi>{`${state.count} in ${state.title}`}</bdi>}
                hint={
                  state.to &&
                  (state.keepsWork
                    ? "Votes and timers carry over."
                    : "The step begins anew, with new tasks and timers.")
                }
              >
                <Select
                  placeholder="Choose their new state…"
                  options={namedOptions(states)}
                  value={state.to ?? ""}
                  onChange={(target) => setTargets(new Map(targets).set(state.name, target))}
                />
              </Field>
            ))}
            <Outlook app={app} preview={found} />
          </>
        )}
      </Loaded>
      <Field label="Reason">
        <Textarea name="reason" rows={2} required maxLength={2000} />
      </Field>
    </FormDialog>
  );
}
