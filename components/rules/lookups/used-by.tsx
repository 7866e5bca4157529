import { Link } from "@/components/ui/link";
import type { LookupUser } from "@/lib/rules/lookups/list-lookups";
import { Fragment, type ReactNode } from "react";

interface UsedByProps {
  app: number;
  users: readonly LookupUser[];
  most?: number;
}

/** Links to the rules that use a constant or a list. */
export function UsedBy({ app, users, most = 30 }: UsedByProps): ReactNode {
  if (users.length === 0) return <span className="text-muted">No rule yet</span>;
  return (
    <span>
      {users.slice(0, most).map(({ id, name, inDraftOnly }, at) => (
        <Fragment key={id}>
          {at > 0 && ", "}
          <Link className="link" href={`/apps/${app}/rules/${id}`}>
            <bdi>{name || `Rule ${id}`}</bdi>
          </Link>
          {inDraftOnly && <span className="text-muted"> (draft)</span>}
        </Fragment>
      ))}
      {users.length > most && ` and ${users.length - most} more`}
    </span>
  );
}
