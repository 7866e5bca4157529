import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Segmented } from "@/components/ui/segmented";
import { Select } from "@/components/ui/select";
import { isOpen, type Doubt } from "@/lib/domain/typed/doubt";
import type { ReactNode } from "react";

interface DoubtProps {
  doubt: Doubt;
  onAnswer: (option: string, value: string) => void;
}

const MOST_IN_A_ROW = 3;

/** What a sheet leaves open: first the questions that need an answer, then what was assumed. */
export function Doubts({
  doubts,
  onAnswer,
}: Omit<DoubtProps, "doubt"> & { doubts: readonly Doubt[] }): ReactNode {
  const assumed = doubts.filter((doubt) => !isOpen(doubt));
  return (
    <>
      {doubts.filter(isOpen).map((doubt, at) => (
        <Question key={at} doubt={doubt} onAnswer={onAnswer} />
      ))}
      {assumed.length > 0 && (
        <ul aria-label="What was assumed" className="shrink-0 divide-y rounded-lg border">
          {assumed.map((doubt, at) => (
            <Assumption key={at} doubt={doubt} onAnswer={onAnswer} />
          ))}
        </ul>
      )}
    </>
  );
}

function Question({ doubt, onAnswer }: DoubtProps): ReactNode {
  const { message, option, choices, suggested } = doubt;
  return (
    <Callout tone="warning" title="A question first">
      {message}
      <div className="mt-2 flex flex-wrap gap-2">
        {choices.map(({ value, label }) => (
          <Button key={value} size="sm" onClick={() => onAnswer(option, value)}>
            {label}
            {value === suggested && " (suggested)"}
          </Button>
        ))}
      </div>
    </Callout>
  );
}

function Assumption({ doubt, onAnswer }: DoubtProps): ReactNode {
  const { message, option, choices, suggested, answer } = doubt;
  const choice = {
    options: choices,
    value: answer ?? suggested,
    onChange: (value: string) => onAnswer(option, value),
  };
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1.5 px-3 py-2">
      <p className="min-w-48 flex-1 wrap-anywhere">{message}</p>
      {choices.length > MOST_IN_A_ROW ? (
        <Select aria-label={message} className="max-w-48" {...choice} />
      ) : (
        <Segmented label={message} {...choice} />
      )}
    </li>
  );
}
