import { curlSnippet } from "@/components/rules/usage/snippets";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import type { Operation } from "@/lib/server/openapi/document";
import type { JsonSchema } from "@/lib/server/openapi/json-schema";
import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Members, Prose } from "./members";

export interface Endpoint extends Operation {
  method: string;
  path: string;
}

const schemaIn = (part?: Pick<NonNullable<Operation["requestBody"]>, "content">) =>
  Object.values(part?.content ?? {})[0]?.schema;

/** The schema's own example, or else the least that it takes. */
function exampleOf(schema: JsonSchema): unknown {
  const { examples, properties = {}, required = [], type } = schema;
  const given = examples?.[0] ?? schema.const ?? schema.enum?.[0];
  if (given !== undefined) return given;
  if (type === "string") return "text";
  if (type === "number" || type === "integer") return 1;
  if (type === "boolean") return true;
  if (type === "array") return [];
  return Object.fromEntries(required.map((name) => [name, exampleOf(properties[name] ?? {})]));
}

function parametersOf({ parameters }: Endpoint, place: string): JsonSchema | undefined {
  const own = parameters.filter((each) => each.in === place);
  if (own.length === 0) return undefined;
  const described = own.map(({ name, schema, description }) => [name, { ...schema, description }]);
  const required = own.filter((each) => each.required).map(({ name }) => name);
  return { properties: Object.fromEntries(described), required };
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex min-w-0 flex-col gap-1">
      <h3 className="font-semibold">{title}</h3>
      {children}
    </div>
  );
}

function Failures({ responses }: Endpoint): ReactNode {
  const failures = Object.entries(responses).filter(([status]) => Number(status) >= 400);
  if (failures.length === 0) return null;
  return (
    <Part title="Failures">
      {failures.map(([status, { description }]) => (
        <p key={status} className="text-muted">
          <span className="mr-2 font-mono text-xs font-semibold text-ink">{status}</span>
          <Prose text={description} />
        </p>
      ))}
    </Part>
  );
}

function Particulars(endpoint: Endpoint): ReactNode {
  const { method, path, security, requestBody, responses, description } = endpoint;
  const body = schemaIn(requestBody);
  const parts = {
    Path: parametersOf(endpoint, "path"),
    Query: parametersOf(endpoint, "query"),
    Headers: parametersOf(endpoint, "header"),
    Body: body,
    Answer: schemaIn(Object.values(responses)[0]),
  };
  const url = window.location.origin + path.replace(/\{\w+\}/g, "1");
  const call = { url, method, body: body && exampleOf(body), isPublic: security.length === 0 };
  return (
    <div className="grid gap-6 px-4 pt-2 pb-4 lg:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-4">
        {Object.entries(parts).map(
          ([title, schema]) =>
            schema && (
              <Part key={title} title={title}>
                <Members schema={schema} />
              </Part>
            ),
        )}
      </div>
      <div className="flex min-w-0 flex-col gap-4">
        <Part title="Example">
          <p className="text-muted">{description}</p>
          <CodeBlock label={`Example of ${method} ${path}`} code={curlSnippet(call)} />
        </Part>
        <Failures {...endpoint} />
      </div>
    </div>
  );
}

export function EndpointRow({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { method, path, summary } = endpoint;
  return (
    <details className="group border-b last:border-b-0">
      <summary className="flex min-h-10 list-none flex-wrap items-center gap-x-2 px-4 py-2 -outline-offset-2 hover:bg-subtle">
        <ChevronRight className="-ml-1 text-muted group-open:rotate-90" />
        <Badge tone={method === "GET" ? "neutral" : "accent"} className="w-14 justify-center">
          {method}
        </Badge>
        <code className="font-mono text-xs font-medium wrap-anywhere">{path}</code>
        <span className="text-muted md:ml-auto">{summary}</span>
      </summary>
      <Particulars {...endpoint} />
    </details>
  );
}
