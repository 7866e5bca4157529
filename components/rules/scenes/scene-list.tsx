"use client";
import { SearchInput } from "@/components/ui/search-input";
import type { Scene } from "@/lib/rules/running/scenes";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";

const SEARCH_FROM = 10;
const SHOWN = 200;

interface SceneListProps {
  scenes: readonly Scene[];
  current: string;
  onChoose: (name: string) => void;
}

export function SceneList({ scenes, current, onChoose }: SceneListProps): ReactNode {
  const [search, setSearch] = useState("");
  const found = scenes.filter(({ name }) =>
    name.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <nav
      aria-label="Scenes"
      className="flex flex-col gap-2 p-2 max-xl:max-h-48 max-xl:border-b xl:min-h-0 xl:border-r"
    >
      {scenes.length >= SEARCH_FROM && (
        <SearchInput
          label="Search scenes"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      <ul className="min-h-0 space-y-0.5 overflow-y-auto">
        {found.slice(0, SHOWN).map(({ name, rules }) => (
          <li key={name}>
            <button
              type="button"
              aria-current={name === current || undefined}
              onClick={() => onChoose(name)}
              className="flex h-8 w-full items-center justify-between gap-2 rounded-md px-2 -outline-offset-2 hover:bg-subtle aria-[current]:bg-hover aria-[current]:font-medium"
            >
              <bdi className="truncate">{name}</bdi>
              <span className="shrink-0 text-xs font-normal text-muted">
                {counted(rules.length, "rule")}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {found.length === 0 && <p className="px-2 text-muted">No scene matches.</p>}
      {found.length > SHOWN && (
        <p className="px-2 text-xs text-muted">Search to find the other {found.length - SHOWN}.</p>
      )}
    </nav>
  );
}
