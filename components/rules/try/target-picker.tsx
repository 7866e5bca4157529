"use client";
import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { Field } from "@/components/ui/field";
import { Select, type SelectOption } from "@/components/ui/select";
import type { ClientSummary } from "@/lib/rules/clients/dashboard";
import type { ReactNode } from "react";
import { useClients } from "../clients/use-clients";
import { useCatalogLanes } from "../inspector/use-leaf-catalog";

const REFRESH_MS = 5000;

interface TargetPickerProps {
  app: number;
  /** Empty for the server; else `all`, `lane:NAME` or `address:ADDRESS`. */
  value: string;
  onChange: (target: string) => void;
  /** Whether the rule has steps that only an application can run. */
  needsClient: boolean;
}

type Target = SelectOption & { lane?: string };

function targetsAmong(clients: readonly ClientSummary[]): Target[] {
  const lanes = [...new Set(clients.flatMap(({ lane }) => lane ?? []))];
  return [
    { value: "", label: "The server, with no side effects" },
    ...(clients.length > 0 ? [{ value: "all", label: "Any client" }] : []),
    ...lanes.map((lane) => ({ value: `lane:${lane}`, label: `A client in lane ${lane}`, lane })),
    ...clients.map(({ address, lane }) => ({
      value: `address:${address}`,
      label: lane ? `${address} (lane ${lane})` : address,
      lane,
    })),
  ];
}

/** Chooses where a try runs. Only editors may use clients, as what happens there is real. */
export function TargetPicker({ app, value, onChange, needsClient }: TargetPickerProps): ReactNode {
  const mayUseClients = useSession().can("editor");
  const { data } = useClients(mayUseClients ? app : null, REFRESH_MS);
  const clients = data?.clients.filter(({ online, mocks }) => online && mocks) ?? [];
  if (!data || (clients.length === 0 && !value && !needsClient)) return null;

  const targets = targetsAmong(clients);
  if (!targets.some((target) => target.value === value)) {
    const name = value === "all" ? "Any client" : value.replace(/^\w+:/, "");
    targets.push({ value, label: `${name} (offline)` });
  }
  function choose(next: string): void {
    useCatalogLanes.setState({ [app]: targets.find((target) => target.value === next)?.lane });
    onChange(next);
  }
  const remedy = clients.length > 0 ? "Choose a client." : "No client is online.";
  const hint = needsClient && !value && `Only your application can run its own steps. ${remedy}`;
  return (
    <>
      <Field label="Run on" hint={hint || undefined}>
        <Select options={targets} value={value} onChange={choose} />
      </Field>
      {value && (
        <Callout tone="warning" title="Real side effects will happen">
          Your application&apos;s own code runs for real: a node that sends an email or grants
          credit will do so.
        </Callout>
      )}
    </>
  );
}
