"use client";
import { Badge } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Time } from "@/components/ui/time";
import { nameOf } from "@/lib/domain/rules/organise/folder-path";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import type { RuleSummary } from "@/lib/rules/core/list-rules";
import { counted } from "@engine/words";
import clsx from "clsx";
import { ChevronRight, Folder, FolderOpen, ListTree } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import { RuleProblemBadge } from "../clients/faulty-rules";
import { pathInWords } from "./folder-picker";
import type { Row } from "./rows";
import { RuleStatus } from "./rule-status";
import { useRulesScreen } from "./rules-context";

const SCENES_SHOWN = 2;
const INDENT = 22;
const DEEPEST = 10;

const indented = (depth: number): CSSProperties => ({
  paddingLeft: Math.min(depth, DEEPEST) * INDENT,
});

/** The name fills its cell, so that the whole width is the link or the button. */
const nameClass = "flex h-9 w-full items-center gap-2 pr-3 text-left -outline-offset-2";

interface FolderCellsProps {
  row: Extract<Row, { kind: "folder" }>;
  onToggle: () => void;
}

export function FolderCells({ row, onToggle }: FolderCellsProps): ReactNode {
  const Icon = row.isOpen ? FolderOpen : Folder;
  return (
    <>
      <td>
        <button
          type="button"
          aria-expanded={row.isOpen}
          onClick={onToggle}
          style={indented(row.depth)}
          className={nameClass}
        >
          <ChevronRight className={clsx("size-3.5 text-muted", row.isOpen && "rotate-90")} />
          <Icon className="text-muted" />
          <bdi className="truncate font-medium">{nameOf(row.path)}</bdi>
          <span className="shrink-0 text-xs text-muted">
            {row.ruleCount === 0 ? "No rules" : counted(row.ruleCount, "rule")}
          </span>
        </button>
      </td>
      <td className="max-lg:hidden" />
      <td className="max-sm:hidden" />
      <td className="max-lg:hidden" />
    </>
  );
}

interface RuleCellsProps {
  rule: RuleSummary;
  depth: number;
  /** In a flat list, where no folder's row says so. */
  showsFolder: boolean;
}

export function RuleCells({ rule, depth, showsFolder }: RuleCellsProps): ReactNode {
  const { app, list } = useRulesScreen();
  // Beside folders, the icon moves in by the width of their arrow.
  const inset = list.folders.length > 0 && !showsFolder ? 1 : 0;
  return (
    <>
      <td>
        <Link
          href={`/apps/${app}/rules/${rule.id}`}
          draggable={false}
          style={indented(depth + inset)}
          className={nameClass}
        >
          <ListTree className="text-muted" />
          <bdi className={clsx("truncate", !rule.enabled && "text-muted")}>{ruleTitle(rule)}</bdi>
          {rule.type && <Badge className="max-w-40">{`Type: ${rule.type}`}</Badge>}
          {showsFolder && rule.folder && (
            <span className="max-w-1/2 shrink-0 truncate text-xs text-muted">
              in {pathInWords(rule.folder)}
            </span>
          )}
        </Link>
      </td>
      <td className="pr-3 max-lg:hidden">
        <Scenes app={app} scenes={rule.scenes} />
      </td>
      <td className="max-sm:hidden">
        <span className="flex items-center gap-1.5">
          <RuleStatus {...rule} />
          <RuleProblemBadge app={app} rule={rule.id} />
        </span>
      </td>
      <td className="truncate text-muted max-lg:hidden">
        {rule.updatedAt !== undefined && <Time value={rule.updatedAt} />}
      </td>
    </>
  );
}

function Scenes({ app, scenes }: { app: number; scenes: string[] }): ReactNode {
  const rest = scenes.slice(SCENES_SHOWN);
  return (
    <span className="flex items-center gap-1">
      {scenes.slice(0, SCENES_SHOWN).map((scene) => (
        <Link
          key={scene}
          href={`/apps/${app}/scenes?${new URLSearchParams({ scene })}`}
          draggable={false}
          className="flex h-6 min-w-0 items-center"
        >
          <Badge className="hover:text-ink">{scene}</Badge>
        </Link>
      ))}
      {rest.length > 0 && (
        <span title={rest.join(", ")} className="text-xs text-muted">
          +{rest.length}
        </span>
      )}
    </span>
  );
}
