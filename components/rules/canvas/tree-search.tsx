import { IconButton } from "@/components/ui/icon-button";
import { FloatingBar } from "@/components/workbench/canvas/floating-bar";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import { nodeFinder } from "@/lib/domain/rules/edit/find-nodes";
import { placesIn } from "@/lib/domain/rules/edit/places";
import { ChevronDown, ChevronUp, Search, X } from "lucide-react";
import { useMemo, useState, type KeyboardEvent, type ReactNode, type RefObject } from "react";

export interface TreeSearchState {
  /** Null while the search is closed. */
  query: string | null;
  setQuery: (query: string | null) => void;
  /** In reading order, those in collapsed groups too. */
  matches: ReadonlySet<number>;
  find: (query: string) => number[];
}

export function useTreeSearch(draft: Draft, wording: Wording): TreeSearchState {
  const [query, setQuery] = useState<string | null>(null);
  return useMemo(() => {
    function find(text: string): number[] {
      if (!text.trim()) return [];
      const isMatch = nodeFinder(text, wording);
      return [...placesIn(draft).keys()].filter((id) => {
        const node = draft.nodes.get(id);
        return node !== undefined && isMatch(node);
      });
    }
    return { query, setQuery, matches: new Set(find(query ?? "")), find };
  }, [draft, wording, query]);
}

interface TreeSearchProps {
  search: TreeSearchState;
  inputRef: RefObject<HTMLInputElement | null>;
  selected?: number;
  onFind: (id: number) => void;
  onClose: () => void;
}

export function TreeSearch({
  search,
  inputRef,
  selected,
  onFind,
  onClose,
}: TreeSearchProps): ReactNode {
  const { query, setQuery, find } = search;
  if (query === null) {
    return (
      <FloatingBar label="Search" className="ml-auto">
        <IconButton
          label="Find a node"
          shortcut="/"
          icon={<Search />}
          onClick={() => setQuery("")}
        />
      </FloatingBar>
    );
  }

  const matches = [...search.matches];
  const position = matches.indexOf(selected ?? NaN);
  function type(text: string): void {
    setQuery(text);
    const [first] = find(text);
    if (first !== undefined) onFind(first);
  }
  function step(by: 1 | -1): void {
    const next = matches.at((Math.max(position, by === 1 ? -1 : 0) + by) % matches.length);
    if (next !== undefined) onFind(next);
  }
  function close(): void {
    setQuery(null);
    onClose();
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") close();
    else if (event.key === "Enter") step(event.shiftKey ? -1 : 1);
    else return;
    event.preventDefault();
  }
  const count = position < 0 ? `${matches.length} found` : `${position + 1} of ${matches.length}`;

  return (
    <FloatingBar label="Search" className="absolute top-0 right-0 focus-within:border-accent">
      <Search className="mx-1.5 text-muted" />
      <input
        ref={inputRef}
        autoFocus
        dir="auto"
        role="searchbox"
        aria-label="Find a node"
        placeholder="Find a node"
        value={query}
        onChange={(event) => type(event.target.value)}
        onKeyDown={onKeyDown}
        className="h-7 w-40 outline-none"
      />
      <span role="status" className="min-w-14 px-1 text-end text-xs text-muted tabular-nums">
        {query.trim() && (matches.length > 0 ? count : "No match")}
      </span>
      <IconButton label="Previous match" icon={<ChevronUp />} onClick={() => step(-1)} />
      <IconButton
        label="Next match"
        shortcut="Enter"
        icon={<ChevronDown />}
        onClick={() => step(1)}
      />
      <IconButton label="Close search" shortcut="Esc" icon={<X />} onClick={close} />
    </FloatingBar>
  );
}
