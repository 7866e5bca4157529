import { Button } from "@/components/ui/button";
import type { Reading } from "@/lib/domain/typed/reading";
import clsx from "clsx";
import type { ReactNode } from "react";

interface ReadingNoteProps<T> {
  id: string;
  reading: Reading<T>;
  name: (value: T) => string;
  onChoose: (value: T) => void;
}

/** Under a typed value: what is wrong with it, or what else it might mean. */
export function ReadingNote<T>({ id, reading, name, onChoose }: ReadingNoteProps<T>): ReactNode {
  const { value, choices = [], error } = reading;
  if (!error && choices.length === 0) return null;
  const asks = !error && value === undefined;
  return (
    <div
      id={id}
      role="status"
      className={clsx(
        "order-last col-span-full flex flex-wrap items-center gap-1.5 text-xs wrap-anywhere",
        // Half-typed text is no mistake yet.
        error && "text-danger peer-focus:text-muted",
        asks && "rounded-md bg-warning-soft px-2 py-1 font-medium text-warning",
        value !== undefined && "text-muted",
      )}
    >
      {error ??
        (value === undefined ? "Which do you mean?" : `Read as ${name(value)}. Did you mean`)}
      {choices.map((choice, at) => (
        <Button
          key={at}
          size="sm"
          className="h-6! max-w-full text-xs"
          onClick={() => onChoose(choice)}
        >
          <bdi className="truncate">{name(choice)}</bdi>
        </Button>
      ))}
    </div>
  );
}

/** Keeps a form from being sent while a typed value is unclear. */
export function validityOf(reading: Reading<unknown> | undefined): string {
  if (!reading || reading.value !== undefined) return "";
  return reading.error ?? "Choose what you mean.";
}
