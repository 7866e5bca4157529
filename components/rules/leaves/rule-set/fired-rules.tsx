"use client";
import { Badge } from "@/components/ui/badge";
import { Callout } from "@/components/ui/callout";
import type { Place } from "@engine/drools/error";
import type { TraceStep } from "@engine/tree/trace";
import type { ReactNode } from "react";
import { SettingGroup } from "./setting-group";
import type { Outline } from "./use-outline";

interface FiredRulesProps {
  step?: TraceStep;
  outline: Outline;
  onReveal: (place: Place) => void;
}

function textsOf(value: unknown): string[] {
  return Array.isArray(value) ? value.map(String) : [];
}

/** A rule that fired several times in a row is one entry. */
function streaksOf(fired: string[]): { name: string; times: number }[] {
  const streaks: { name: string; times: number }[] = [];
  for (const name of fired) {
    const last = streaks.at(-1);
    if (last?.name === name) last.times++;
    else streaks.push({ name, times: 1 });
  }
  return streaks;
}

/** The rules that fired in the last try, in order. Each leads to its text. */
export function FiredRules({ step, outline, onReveal }: FiredRulesProps): ReactNode {
  if (!step?.detail?.fired) return null;
  const fired = textsOf(step.detail.fired);
  const guesses = textsOf(step.detail.guesses);
  const unlisted = Number(step.detail.firings) - fired.length;
  const places = new Map(outline.rules.map(({ name, at }) => [name, at]));
  return (
    <SettingGroup title="Rules fired in the last try">
      {fired.length === 0 && (
        <p className="text-muted">None. Check below that the rules get their facts.</p>
      )}
      {guesses.length > 0 && (
        <Callout tone="warning" title="Floe had to guess">
          {guesses.map((guess) => (
            <p key={guess} className="wrap-anywhere">
              {guess}
            </p>
          ))}
        </Callout>
      )}
      <ol className="-mx-1.5 max-h-56 overflow-auto empty:hidden">
        {streaksOf(fired).map(({ name, times }, index) => {
          const at = places.get(name);
          return (
            <li key={index}>
              <button
                type="button"
                onClick={() => at && onReveal({ file: at.file, line: at.line, column: at.column })}
                className="flex h-7 w-full items-center gap-2 rounded-md px-1.5 text-left -outline-offset-2 hover:bg-hover"
              >
                <span className="min-w-4 text-xs text-muted tabular-nums">{index + 1}</span>
                <bdi className="truncate">{name}</bdi>
                {times > 1 && <Badge>{times} times</Badge>}
                {at && (
                  <span className="ml-auto shrink-0 text-xs text-muted">
                    {at.cell ? `Row ${at.cell.replace(/^\D+/, "")}` : `Line ${at.line}`}
                  </span>
                )}
              </button>
            </li>
          );
        })}
      </ol>
      {unlisted > 0 && (
        <p className="text-muted">And {unlisted.toLocaleString("en")} more firings.</p>
      )}
    </SettingGroup>
  );
}
