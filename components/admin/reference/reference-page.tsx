"use client";
import { useApi } from "@/components/api/use-api";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { SearchInput } from "@/components/ui/search-input";
import type { ApiDocument } from "@/lib/server/openapi/document";
import type { JsonSchema } from "@/lib/server/openapi/json-schema";
import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Prose } from "./members";
import { EndpointRow, type Endpoint } from "./operation";

const DOCUMENT = "/api/openapi.json";

/** The paths, with each named schema written out where it is referred to. */
function pathsOf({ paths, components }: ApiDocument): ApiDocument["paths"] {
  const named = (_key: string, part: JsonSchema | null): unknown =>
    part?.$ref
      ? { ...components.schemas[part.$ref.replace(/.*\//, "")], description: part.description }
      : part;
  return JSON.parse(JSON.stringify(paths, named)) as ApiDocument["paths"];
}

function endpointsOf(document: ApiDocument, search: string): Endpoint[] {
  const paths = pathsOf(document);
  const all = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, it]) => ({ ...it, path, method: method.toUpperCase() })),
  );
  return all.filter(({ method, path, summary }) =>
    `${method} ${path} ${summary}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
}

function Reference({ document }: { document: ApiDocument }): ReactNode {
  const [search, setSearch] = useState("");
  const endpoints = endpointsOf(document, search);
  const groups = document.tags
    .map(({ name }) => ({ name, own: endpoints.filter(({ tags }) => tags.includes(name)) }))
    .filter(({ own }) => own.length > 0);
  return (
    <>
      <p className="max-w-3xl text-muted">
        <Prose text={document.info.description} /> Workflows also have{" "}
        <a href="/api-docs" target="_blank" className="link">
          the API of WES
        </a>
        .
      </p>
      <SearchInput
        label="Find a route"
        className="max-w-xs"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {groups.map(({ name, own }) => (
        <Card key={name} title={name} flush className="overflow-hidden">
          {own.map((endpoint) => (
            <EndpointRow key={endpoint.operationId} endpoint={endpoint} />
          ))}
        </Card>
      ))}
      {groups.length === 0 && <p role="status">No route matches. Try a word such as “run”.</p>}
    </>
  );
}

export function ReferencePage(): ReactNode {
  const download = (
    <a href={DOCUMENT} download="floe-openapi.json" className="link flex items-center gap-1.5">
      <Download /> OpenAPI document
    </a>
  );
  return (
    <Page title="API reference" actions={download}>
      <Loaded query={useApi<ApiDocument>(DOCUMENT)}>
        {(document) => <Reference document={document} />}
      </Loaded>
    </Page>
  );
}
