import { CardPins } from "@/components/rules/canvas/card-marks";
import { titleOf } from "@/lib/domain/workflows/definition";
import { HEAD_HEIGHT, ROW_HEIGHT, type Card, type Row } from "@/lib/domain/workflows/edit/diagram";
import { keyOf } from "@/lib/domain/workflows/edit/paths";
import { rolesInWords } from "@/lib/domain/workflows/edit/wording";
import type { Path } from "@/lib/domain/workflows/problem";
import { Handle, Position, useConnection, type Node, type NodeProps } from "@xyflow/react";
import clsx from "clsx";
import { Plus } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { SeverityMark } from "../severity-mark";
import { useDiagram, type DiagramView } from "./diagram-context";
import { ROW_LOOKS, StageTile } from "./looks";

export type StateNode = Node<{ card: Card }, "state">;

const STAGE_WORDS = { start: "Start", middle: "", end: "End" };

function itemProps(view: DiagramView, path: Path): ComponentProps<"div"> {
  return {
    id: view.idPrefix + keyOf(path),
    role: "treeitem",
    "aria-level": path.length / 2,
    "aria-selected": view.selected === keyOf(path),
    onClick: () => view.select?.(path),
    onDoubleClick: view.open,
    onContextMenu: () => view.select?.(path),
  };
}

/** Where a line is drawn from. It is larger than it looks, to be easy to take hold of. */
function Outlet({ path, children }: { path: Path; children: ReactNode }): ReactNode {
  const { editable } = useDiagram();
  return (
    <Handle
      type="source"
      id={keyOf(path)}
      position={Position.Right}
      isConnectable={editable}
      isConnectableEnd={false}
      data-outlet
      title={editable ? "Drag to another state" : undefined}
      className="group/outlet grid size-6 place-items-center bg-transparent!"
    >
      {children}
    </Handle>
  );
}

function noteOf({ leadsTo, kind }: Row, { state }: Card): string | undefined {
  if (leadsTo?.length === 0 && kind !== "timer") return undefined;
  if (!leadsTo) return "any state";
  return leadsTo.every((name) => name === state.name) ? "stays" : undefined;
}

function CardRow({ row, card }: { row: Row; card: Card }): ReactNode {
  const view = useDiagram();
  const { Icon, word } = ROW_LOOKS[row.kind];
  const problem = view.problems.get(keyOf(row.path));
  const note = noteOf(row, card);
  return (
    <div
      {...itemProps(view, row.path)}
      style={{ height: ROW_HEIGHT }}
      className={clsx(
        "relative flex items-center pr-3.5 text-xs last:rounded-b-[10px]",
        row.kind === "route" ? "gap-1 pl-5" : "gap-2 border-t pl-4",
        "aria-selected:bg-accent-soft aria-selected:font-semibold aria-selected:text-accent-ink",
        view.select && "cursor-pointer hover:bg-hover",
      )}
    >
      <Icon role="img" aria-hidden={false} aria-label={word} className="size-3.5 text-muted" />
      <bdi
        title={row.title}
        className={row.kind === "route" ? "line-clamp-2 leading-3.5" : "truncate"}
      >
        {row.title}
      </bdi>
      <span className="ml-auto shrink-0 font-normal text-muted">{note}</span>
      {problem && <SeverityMark problem={problem} className="size-3.5" />}
      <Outlet path={row.path}>
        {(view.editable || !note) && (row.kind === "timer" || row.leadsTo?.length !== 0) && (
          <span className="size-2 rounded-full border border-muted bg-raised group-hover/outlet:scale-150 group-hover/outlet:border-accent" />
        )}
      </Outlet>
    </div>
  );
}

function CardHead({ card: { state, stage, path, summary } }: { card: Card }): ReactNode {
  const view = useDiagram();
  const key = keyOf(path);
  const isCurrent = view.current === state.name;
  const isClosed = rolesInWords(state.access_role) !== "Everyone";
  const detail = [STAGE_WORDS[stage], summary, isClosed && rolesInWords(state.access_role)].filter(
    Boolean,
  );
  return (
    <div
      {...itemProps(view, path)}
      aria-current={isCurrent ? "step" : undefined}
      style={{ height: HEAD_HEIGHT }}
      className="relative flex items-center gap-2.5 pr-4 pl-2.5"
    >
      <StageTile stage={stage} />
      <span className="min-w-0 flex-1">
        <span title={titleOf(state)} className="block truncate leading-4.5 font-medium">
          <bdi>{titleOf(state)}</bdi>
        </span>
        <span title={detail.join(" · ")} className="block truncate text-xs text-muted">
          {detail.join(" · ")}
        </span>
      </span>
      <CardPins problem={view.problems.get(key)} label={isCurrent ? "Now here" : undefined} />
      <Handle type="target" position={Position.Left} isConnectable={false} className="invisible" />
      <Outlet path={path}>
        {view.editable && stage !== "end" && (
          <Plus className="size-4.5 rounded-full border border-line-strong bg-raised p-0.5 text-muted shadow-card group-hover/outlet:border-accent group-hover/outlet:bg-accent group-hover/outlet:text-on-accent" />
        )}
      </Outlet>
    </div>
  );
}

export function StateCard({ data: { card } }: NodeProps<StateNode>): ReactNode {
  const view = useDiagram();
  const isConnecting = useConnection((connection) => connection.inProgress);
  const key = keyOf(card.path);
  const isMarked = view.selected === key || view.current === card.state.name;
  const isAhead = view.visited?.has(card.state.name) === false;
  return (
    <div
      data-state={card.state.name}
      className={clsx(
        "relative h-full rounded-[10px] before:absolute before:-inset-px before:rounded-[11px] before:border",
        view.problems.get(key)?.severity === "error"
          ? "before:border-danger"
          : "before:border-line-strong",
        isAhead ? "bg-canvas text-muted before:border-dashed" : "bg-raised shadow-card",
        isMarked && "ring-2 ring-accent ring-offset-2 ring-offset-canvas",
        isConnecting && "hover:ring-2 hover:ring-accent",
        view.select && "cursor-pointer",
        view.select && !isMarked && !isConnecting && "hover:ring-2 hover:ring-line",
      )}
    >
      <CardHead card={card} />
      {card.rows.map((row) => (
        <CardRow key={keyOf(row.path)} row={row} card={card} />
      ))}
    </div>
  );
}
