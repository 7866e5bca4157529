import type { Bar, ResultSummary } from "@/lib/domain/rules/backtest/summary";
import { totalsInWords } from "@/lib/domain/rules/backtest/wording";
import { describeValue, formatNumber } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { State } from "@engine/tree/model";
import { counted } from "@engine/words";
import clsx from "clsx";
import type { ReactNode } from "react";
import { answerInWords } from "./answer-words";

/** Hollow and filled, so that the two differ by more than colour. */
const LOOKS = { before: "border border-muted", after: "bg-accent" };

function labelOf(bar: Bar, isAnswer: boolean, fact?: Fact): string {
  if (isAnswer) return answerInWords("value" in bar ? (bar.value as State) : null);
  if ("rest" in bar) return bar.rest === "unset" ? "Not set" : "Other values";
  if ("from" in bar) return `${formatNumber(bar.from, fact)} to < ${formatNumber(bar.to, fact)}`;
  if (typeof bar.value === "number") return formatNumber(bar.value, fact);
  return typeof bar.value === "string" && bar.value !== "" ? bar.value : describeValue(bar.value);
}

function Totals({
  result: { total, changed },
  fact,
}: Pick<ResultChartProps, "result" | "fact">): ReactNode {
  const cases = changed === 0 ? "No change" : `Changes in ${counted(changed, "case")}`;
  if (!total) return <p className="text-xs text-muted">{cases}</p>;
  const { before, after, difference } = totalsInWords(total, fact);
  return (
    <>
      <p className="text-base font-semibold wrap-anywhere tabular-nums">
        <span className="text-xs font-normal text-muted">Total </span>
        {difference ? `${before} → ${after}` : before}
      </p>
      <p className="text-xs text-muted">{difference ? `${difference} · ${cases}` : cases}</p>
    </>
  );
}

function Heading({ side, children }: { side: keyof typeof LOOKS; children: string }): ReactNode {
  return (
    <th scope="col" className="pb-1 pl-2 text-right font-normal whitespace-nowrap">
      <span className={clsx("mr-1 inline-block size-2 rounded-xs", LOOKS[side])} />
      {children}
    </th>
  );
}

interface ResultChartProps {
  title: string;
  result: ResultSummary;
  isAnswer: boolean;
  /** The result's entry in the fact list, which says how its numbers are shown. */
  fact?: Fact;
}

/** How many cases got each value, before and after. It is a table, so it reads without the bars. */
export function ResultChart({ title, result, isAnswer, fact }: ResultChartProps): ReactNode {
  const most = Math.max(1, ...result.bars.flatMap(({ before, after }) => [before, after]));
  const widthOf = (count: number): string =>
    count === 0 ? "0" : `max(3px, ${(count / most) * 100}%)`;
  return (
    <figure aria-label={title} className="flex min-w-0 flex-col gap-2 rounded-lg border p-3">
      <figcaption>
        <p dir="auto" title={result.path} className="truncate font-medium">
          {title}
        </p>
        <Totals result={result} fact={fact} />
      </figcaption>
      <table className="w-full text-xs tabular-nums">
        <thead className="text-muted">
          <tr>
            <th scope="col" colSpan={2} className="pb-1 text-left font-normal">
              Cases with
            </th>
            <Heading side="before">Published</Heading>
            <Heading side="after">Draft</Heading>
          </tr>
        </thead>
        <tbody>
          {result.bars.map((bar, at) => (
            <tr key={at} className="h-6">
              <th
                scope="row"
                title={labelOf(bar, isAnswer, fact)}
                className="max-w-28 truncate pr-2 text-left font-normal"
              >
                <bdi>{labelOf(bar, isAnswer, fact)}</bdi>
              </th>
              <td className="w-full min-w-10">
                {(["before", "after"] as const).map((side) => (
                  <div
                    key={side}
                    className={clsx("my-px h-1.5 rounded-xs", bar[side] > 0 && LOOKS[side])}
                    style={{ width: widthOf(bar[side]) }}
                  />
                ))}
              </td>
              <td className="text-right text-muted">{bar.before.toLocaleString("en")}</td>
              <td
                className={clsx(
                  "text-right",
                  bar.before === bar.after ? "text-muted" : "font-semibold",
                )}
              >
                {bar.after.toLocaleString("en")}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </figure>
  );
}
