import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { Dialog } from "@/components/ui/dialog";
import { toastError } from "@/components/ui/toast";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { nodeAround, type Gap } from "@/lib/domain/rules/edit/gaps";
import { nodeFinder, summaryOf, type NodeSummary } from "@/lib/domain/rules/edit/find-nodes";
import { withAncestors } from "@/lib/domain/rules/edit/places";
import type { FoundNodes, SharedBranch } from "@/lib/rules/core/find-nodes";
import { listed } from "@engine/words";
import { Command } from "cmdk";
import { useMemo, useState, type ReactNode } from "react";
import { NodeTile } from "../../canvas/node-icon";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";

const MOST_FROM_HERE = 20;

interface Candidate extends NodeSummary {
  where: string;
}

interface LinkDialogProps {
  place?: Gap;
  wording: Wording;
  onClose: () => void;
}

/** Other rules' nodes, then this rule's own, less those above the place: they would make a cycle. */
function useCandidates(
  search: string,
  place: Gap,
  wording: Wording,
): { candidates: Candidate[]; note?: string } {
  const app = useOpenRuleState((state) => state.app);
  const draft = useOpenRuleState((state) => state.draft);
  const query = new URLSearchParams({ q: search, rule: String(draft.rule.id) });
  const { data, error, isLoading } = useApi<FoundNodes>(`/api/apps/${app}/nodes?${query}`);
  const holder = nodeAround(draft, place);
  const above = useMemo(() => withAncestors(draft, [holder]), [draft, holder]);
  const isMatch = nodeFinder(search, wording);
  const here = [...draft.nodes.values()].filter((node) => isMatch(node));
  const elsewhere = (data?.nodes ?? []).map(({ usedIn, ...node }) => {
    const rules = usedIn.map(({ id, name }) => name || `Rule ${id}`);
    return {
      ...node,
      where: listed(draft.nodes.has(node.id) ? ["This rule", ...rules] : rules, "and", 2),
    };
  });
  const own = here
    .filter((node) => !elsewhere.some(({ id }) => id === node.id))
    .slice(0, MOST_FROM_HERE)
    .map((node) => ({ ...summaryOf(node, wording), where: "This rule" }));
  // Nothing is listed until the server has answered, so that Enter cannot pick from half a list.
  const candidates = isLoading ? [] : [...elsewhere, ...own].filter(({ id }) => !above.has(id));

  if (isLoading) return { candidates, note: "Searching…" };
  if (error) return { candidates, note: `Other rules could not be searched. ${error.message}` };
  if (data?.more || here.length > MOST_FROM_HERE)
    return { candidates, note: "There are more. Type to narrow the list." };
  const none = "Nothing matches. Another rule's nodes can be linked once it is published.";
  return { candidates, note: candidates.length === 0 ? none : undefined };
}

export function LinkDialog({ place, wording, onClose }: LinkDialogProps): ReactNode {
  const { store, commands } = useOpenRule();
  const [search, setSearch] = useState("");
  const { candidates, note } = useCandidates(search, place ?? commands.nextPlace(), wording);
  const [highlighted, setHighlighted] = useState("");
  const values = candidates.map(({ id }) => String(id));

  async function link(id: number): Promise<void> {
    const { app, draft } = store.getState();
    onClose();
    const branch = draft.nodes.has(id)
      ? { id, nodes: [], sharedWith: {} }
      : await api.get<SharedBranch>(`/api/apps/${app}/nodes/${id}?rule=${draft.rule.id}`);
    await commands.link(branch, place);
  }

  return (
    <Dialog
      flush
      title="Link an existing node"
      description="A linked node is shared: a change to it applies wherever it is used."
      onClose={onClose}
    >
      <Command
        shouldFilter={false}
        label="Search nodes"
        value={values.includes(highlighted) ? highlighted : (values[0] ?? "")}
        onValueChange={setHighlighted}
      >
        <Command.Input
          dir="auto"
          value={search}
          maxLength={500}
          onValueChange={setSearch}
          placeholder="Search by words, by rule, or by #id…"
          className="h-10 w-full border-b px-5 outline-none"
        />
        <Command.List className="h-80 overflow-y-auto p-2">
          {candidates.map(({ id, title, shape, where }) => (
            <Command.Item
              key={id}
              value={String(id)}
              onSelect={() => link(id).catch(toastError)}
              className="option gap-2.5 px-3"
            >
              <NodeTile shape={shape} />
              <bdi className="min-w-0 flex-1 truncate">{title}</bdi>
              <bdi className="max-w-40 truncate text-xs text-muted">{where}</bdi>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
      <p role="status" className="min-h-9 border-t px-5 py-2.5 text-xs text-muted">
        {note ?? "Choose a node to link it here."}
      </p>
    </Dialog>
  );
}
