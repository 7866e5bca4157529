"use client";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { SearchInput } from "@/components/ui/search-input";
import type { FunctionHelp } from "@/lib/domain/formulas/reference/reference";
import { SearchX } from "lucide-react";
import { useState, type ReactNode } from "react";

type Entry = Omit<FunctionHelp, "signature">;

function FunctionRow({ name, usage, summary, example }: Entry): ReactNode {
  return (
    <li id={name} className="grid scroll-mt-4 gap-x-4 gap-y-0.5 px-4 py-2.5 md:grid-cols-2">
      <code className="font-mono text-xs leading-5 wrap-anywhere md:row-span-2">
        <b className="font-semibold text-accent-ink">{name}</b>
        {usage.slice(name.length)}
      </code>
      <p>{summary}</p>
      <code className="font-mono text-xs wrap-anywhere text-muted">{example}</code>
    </li>
  );
}

/** Every function of formulas, by topic. */
export function FunctionList({ functions }: { functions: readonly Entry[] }): ReactNode {
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const found = functions.filter(({ name, topic, summary }) =>
    words.every((word) => `${name} ${topic} ${summary}`.toLowerCase().includes(word)),
  );
  return (
    <div className="flex flex-col gap-4">
      <p className="text-muted">
        Formulas are written as in Excel, with facts in place of cells. An argument in square
        brackets can be left out.
      </p>
      <SearchInput
        label="Find a function"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      {[...new Set(found.map(({ topic }) => topic))].map((topic) => (
        <Card key={topic} flush title={topic}>
          <ul className="divide-y">
            {found
              .filter((entry) => entry.topic === topic)
              .map((entry) => (
                <FunctionRow key={entry.name} {...entry} />
              ))}
          </ul>
        </Card>
      ))}
      {found.length === 0 && (
        <EmptyState
          icon={<SearchX />}
          title="No function matches"
          description="Try its name in Excel, or one word for what it does."
        />
      )}
    </div>
  );
}
