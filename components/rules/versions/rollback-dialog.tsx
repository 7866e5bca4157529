"use client";

import { api } from "@/components/api/api";
import { refreshApi, useApi } from "@/components/api/use-api";
import { Loaded } from "@/components/ui/loaded";
import type { Committed } from "@/lib/platform/store/commit";
import type { ReleaseOptions } from "@/lib/rules/core/schemas";
import type { RollbackPreview } from "@/lib/rules/versions/rollback";
import { quoted } from "@engine/words";
import type { ReactNode } from "react";
import { useLookups } from "../lookups/use-lookups";
import { AlsoAffects } from "./also-affects";
import { Comparison } from "./comparison";
import { ruleQuery, versionPoint, type Point } from "./point";
import { ReleaseDialog } from "./release-dialog";

interface RollbackDialogProps {
  app: number;
  rule?: number;
  to: Point;
  onClose: () => void;
}

export function RollbackDialog({ app, rule, to, onClose }: RollbackDialogProps): ReactNode {
  const url = `/api/apps/${app}/rollback`;
  const query = useApi<RollbackPreview>(`${url}?to=${to.key}${ruleQuery(rule)}`);
  const lookup = useLookups(app)?.find(({ id }) => id === rule);
  async function rollBack(options: ReleaseOptions): Promise<Committed> {
    const committed = await api.post<Committed>(url, { ...options, ...to.target, rule });
    await refreshApi(`/api/apps/${app}/versions?`);
    return committed;
  }
  return (
    <ReleaseDialog
      size="xl"
      title={`Roll ${rule === undefined ? "the whole app" : lookup ? quoted(lookup.name) : "this rule"} back to ${to.label}`}
      description="This makes a new version with the changes below. Nothing is erased, and drafts stay as they are."
      submitLabel="Roll back"
      check={query.data}
      onRelease={rollBack}
      onClose={onClose}
    >
      <Loaded query={query}>
        {({ version, alsoAffects }) => (
          <>
            <AlsoAffects rules={alsoAffects} />
            <Comparison app={app} rule={rule} from={versionPoint(version)} to={to} />
          </>
        )}
      </Loaded>
    </ReleaseDialog>
  );
}
