import type { JsonSchema } from "@/lib/server/openapi/json-schema";
import type { ReactNode } from "react";

const choicesOf = (schema: JsonSchema): JsonSchema[] | undefined => schema.anyOf ?? schema.oneOf;

function typeOf(schema: JsonSchema): string {
  const { type = "any", items } = schema;
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  if (items) return `list of ${typeOf(items)}`;
  return [...new Set(choicesOf(schema)?.map(typeOf) ?? [type].flat())].join(" | ");
}

/** The object that a schema is, or lists, or may be. */
function objectIn(schema: JsonSchema): JsonSchema | undefined {
  if (schema.properties) return schema;
  return (schema.items ? [schema.items] : choicesOf(schema))?.map(objectIn).find(Boolean);
}

/** Text in which backticks mark code. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split("`").map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code key={index} className="font-mono text-xs text-ink">
        {part}
      </code>
    ),
  );
}

/** A schema's members, each with its own under it. */
export function Members({ schema }: { schema: JsonSchema }): ReactNode {
  const { properties, required } = objectIn(schema) ?? {};
  if (!properties) return <p className="text-muted">{schema.description ?? typeOf(schema)}</p>;
  return (
    <ul className="flex flex-col divide-y">
      {Object.entries(properties).map(([name, member]) => (
        <li key={name} className="py-1.5 last:pb-0">
          <p className="flex flex-wrap items-baseline gap-x-2 text-xs">
            <code className="font-mono font-semibold">{name}</code>
            <span className="text-muted">
              {typeOf(member)}
              {!required?.includes(name) && ", optional"}
            </span>
          </p>
          {member.description && (
            <p className="text-muted">
              <Prose text={member.description} />
            </p>
          )}
          {objectIn(member) && (
            <div className="mt-1 border-l pl-3">
              <Members schema={member} />
            </div>
          )}
        </li>
      ))}
    </ul>
  );
}
