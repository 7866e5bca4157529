"use client";

import { useApi } from "@/components/api/use-api";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { VersionList } from "@/lib/rules/versions/list-versions";
import { clipped } from "@engine/words";
import { useState, type ReactNode } from "react";
import { Comparison } from "./comparison";
import { ruleQuery, versionPoint } from "./point";
import { whatHappened } from "./version-table";

/** Older ones are ticked in the history itself. */
const MOST_OFFERED = 200;

interface CompareDialogProps {
  app: number;
  rule?: number;
  from: number;
  to: number;
  onClose: () => void;
}

/** Any two versions. It opens on the pair that it is given. */
export function CompareDialog({ app, rule, onClose, ...first }: CompareDialogProps): ReactNode {
  const [pair, setPair] = useState(first);
  const url = `/api/apps/${app}/versions?limit=${MOST_OFFERED}${ruleQuery(rule)}`;
  const versions = useApi<VersionList>(url).data?.versions ?? [];
  const about = new Map(versions.map((row) => [row.version, row.note || whatHappened(row)]));
  const options = [...new Set([...about.keys(), first.from, first.to])]
    .sort((a, b) => b - a)
    .map((version) => {
      const words = about.get(version) ?? (version === 0 ? "Before anything was published" : "");
      return { value: String(version), label: `${version}${words && ` · ${clipped(words, 60)}`}` };
    });
  const picker = (side: "from" | "to", label: string): ReactNode => (
    <Field label={label} className="min-w-0 basis-72 max-md:grow">
      <Select
        options={options}
        value={String(pair[side])}
        onChange={(version) => setPair({ ...pair, [side]: Number(version) })}
      />
    </Field>
  );
  return (
    <Dialog size="xl" title="Compare versions" onClose={onClose}>
      <div className="flex flex-col gap-4">
        <div className="flex flex-wrap gap-3">
          {picker("from", "From version")}
          {picker("to", "To version")}
        </div>
        <Comparison
          key={`${pair.from} ${pair.to}`}
          app={app}
          rule={rule}
          from={versionPoint(pair.from)}
          to={versionPoint(pair.to)}
        />
      </div>
    </Dialog>
  );
}
