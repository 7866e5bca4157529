import { Time } from "@/components/ui/time";
import { timeValue } from "@/lib/domain/workflows/calculator";
import { fieldNamed, titleOf, type Field } from "@/lib/domain/workflows/definition";
import { cellOf } from "@/lib/domain/workflows/field-types";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import { filesIn, isBlank, valueOf, valueText } from "@/lib/domain/workflows/field-values";
import { totalsOf, valueInWords } from "@/lib/domain/workflows/field-words";
import { sizeText } from "@/lib/domain/workflows/file-words";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import type { Json } from "@engine/json";
import clsx from "clsx";
import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { fileRoute } from "../addresses";
import { useDirectory } from "../people/use-directory";

type Shown = Pick<ProcessView, "app" | "id" | "definition" | "fields">;

function Words({ field, value }: { field: Field; value: Json }): ReactNode {
  return (
    <bdi className="whitespace-pre-wrap">{valueInWords(field, value, useDirectory().people)}</bdi>
  );
}

export function FieldValue(props: { process: Shown; name: string; value: Json }): ReactNode {
  const { process, name, value } = props;
  const field = fieldNamed(process.definition, name);
  if (isBlank(value) || value === "") return <span className="text-muted">Empty</span>;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (filesIn(value).length > 0)
    return filesIn(value).map(({ id, filename, size }) => (
      <span key={id} className="mr-2 inline-block">
        <a href={fileRoute(process.app, process.id, id)} download className="link">
          <Paperclip className="mr-1 inline size-3.5" />
          <bdi>{filename}</bdi>
        </a>{" "}
        <span className="text-xs whitespace-nowrap text-muted">{sizeText(size)}</span>
      </span>
    ));
  // A day alone has no zone, and would become the day before for readers in the west.
  if (field?.type === "datetime" && String(value).length > 10 && timeValue(value))
    return <Time exact value={timeValue(value)} />;
  return field ? (
    <Words field={field} value={value} />
  ) : (
    <bdi className="whitespace-pre-wrap">{valueText(value)}</bdi>
  );
}

export function Items({ field, items }: { field: Field; items: Json[] }): ReactNode {
  const { columns = [] } = field;
  const totals = totalsOf(field, items);
  const cell = ({ type }: Field): string =>
    clsx(
      "px-2 py-1",
      type === "money" || type === "number" ? "text-right tabular-nums" : "text-left",
    );
  return (
    <div tabIndex={0} className="overflow-x-auto rounded-lg border wrap-normal">
      <table aria-label={titleOf(field)} className="w-full">
        <thead className="bg-canvas text-xs text-muted">
          <tr>
            {columns.map((column) => (
              <th key={column.name} scope="col" className={clsx("font-medium", cell(column))}>
                <bdi>{titleOf(column)}</bdi>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item, index) => (
            <tr key={index} className="border-t">
              {columns.map((column) => (
                <td key={column.name} className={cell(column)}>
                  <Words field={column} value={cellOf(item, column.name)} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        {totals.length > 0 && (
          <tfoot className="border-t font-semibold">
            <tr>
              {columns.map((column, at) => (
                <td key={column.name} className={cell(column)}>
                  {totals.find((total) => total.column === column)?.text ?? (at === 0 && "In all")}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}

/** The fields that have a value: those of the definition in its order, then any others. */
export function FieldList({ process }: { process: Shown }): ReactNode {
  const { definition, fields } = process;
  const names = new Set([...definition.fields, ...fields].map(({ name }) => name));
  const filled = [...names].filter((name) => !isBlank(valueOf(fields, name)));
  if (filled.length === 0) return <p className="text-muted">Nothing is filled in yet.</p>;
  return (
    <dl className="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-6 gap-y-2 wrap-anywhere">
      {filled.map((name) => {
        const [field, value = null] = [fieldNamed(definition, name), valueOf(fields, name)];
        const isList = field?.type === "list" && Array.isArray(value);
        return (
          <div key={name} className="contents">
            <dt className="min-w-16 text-muted">
              <bdi>{titleAmong(definition.fields, name)}</bdi>
            </dt>
            <dd className={clsx(isList && "col-span-2")}>
              {isList ? (
                <Items field={field} items={value} />
              ) : (
                <FieldValue process={process} name={name} value={value} />
              )}
            </dd>
          </div>
        );
      })}
    </dl>
  );
}

export function Origin({ process }: { process: ProcessView }): ReactNode {
  return (
    <>
      Started by <bdi>{process.owner.name}</bdi>, <Time value={process.createdAt} />
    </>
  );
}
