import { Time } from "@/components/ui/time";
import { timeValue } from "@/lib/domain/workflows/calculator";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import { isFileValue, valueOf, valueText } from "@/lib/domain/workflows/field-values";
import { sizeText } from "@/lib/domain/workflows/file-words";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import type { Json } from "@engine/json";
import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { fileRoute } from "../addresses";

export function FieldValue(props: { process: ProcessView; name: string; value: Json }): ReactNode {
  const { process, name, value } = props;
  if (value === null || value === "") return <span className="text-muted">Empty</span>;
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (isFileValue(value))
    return (
      <>
        <a href={fileRoute(process.app, process.id, value.id)} download className="link">
          <Paperclip className="mr-1 inline size-3.5" />
          <bdi>{value.filename}</bdi>
        </a>{" "}
        <span className="text-xs whitespace-nowrap text-muted">{sizeText(value.size)}</span>
      </>
    );
  const isMoment = process.definition.fields.some(
    (field) => field.name === name && field.type === "datetime",
  );
  // A day alone has no zone, and would become the day before for readers in the west.
  if (isMoment && String(value).length > 10 && timeValue(value))
    return <Time exact value={timeValue(value)} />;
  return <bdi className="whitespace-pre-wrap">{valueText(value)}</bdi>;
}

/** The fields that have a value: those of the definition in its order, then any others. */
export function FieldList({ process }: { process: ProcessView }): ReactNode {
  const { definition, fields } = process;
  const names = new Set([...definition.fields, ...fields].map(({ name }) => name));
  const filled = [...names].filter((name) => valueOf(fields, name) != null);
  if (filled.length === 0) return <p className="text-muted">Nothing is filled in yet.</p>;
  return (
    <dl className="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-6 gap-y-2 wrap-anywhere">
      {filled.map((name) => (
        <div key={name} className="contents">
          <dt className="min-w-16 text-muted">
            <bdi>{titleAmong(definition.fields, name)}</bdi>
          </dt>
          <dd>
            <FieldValue process={process} name={name} value={valueOf(fields, name) ?? null} />
          </dd>
        </div>
      ))}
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
