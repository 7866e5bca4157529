import { isWithin, keyOf } from "@/lib/domain/workflows/edit/paths";
import type { Path } from "@/lib/domain/workflows/problem";
import { ChevronRight, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useDesigner, useProblems } from "../designer/designer-context";
import { SeverityMark } from "../severity-mark";

interface PartLinksProps {
  label: string;
  parts: { path: Path; Icon: LucideIcon; title: string; note: string }[];
}

/** Parts that open in the panel. */
export function PartLinks({ label, parts }: PartLinksProps): ReactNode {
  const select = useDesigner((state) => state.select);
  const problems = useProblems();
  if (parts.length === 0) return null;
  return (
    <ul aria-label={label} className="divide-y overflow-hidden rounded-lg border">
      {parts.map(({ path, Icon, title, note }) => {
        const problem = problems.find((each) => isWithin(each.path, path));
        return (
          <li key={keyOf(path)}>
            <button
              type="button"
              onClick={() => select(path)}
              className="flex h-9 w-full items-center gap-2 px-2.5 -outline-offset-2 hover:bg-subtle"
            >
              <Icon className="text-muted" />
              <bdi className="max-w-3/5 shrink-0 truncate font-medium">{title}</bdi>
              <span className="ml-auto truncate text-xs text-muted">{note}</span>
              {problem && <SeverityMark problem={problem} />}
              <ChevronRight className="size-3.5 text-muted" />
            </button>
          </li>
        );
      })}
    </ul>
  );
}
