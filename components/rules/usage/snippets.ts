/** A call to Floe's API, as an example shows it. */
export interface ExampleCall {
  url: string;
  method?: string;
  body?: unknown;
  isPublic?: boolean;
}

const json = (value: unknown): string => JSON.stringify(value, null, 2);
const indented = (text: string): string => text.replaceAll("\n", "\n  ");

function shellText(text: string): string {
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

export function curlSnippet({ url, method = "POST", body, isPublic }: ExampleCall): string {
  const isImplied = method === (body === undefined ? "GET" : "POST");
  return [
    `curl ${isImplied ? "" : `-X ${method} `}${shellText(url)}`,
    ...(isPublic ? [] : ['-H "Authorization: Bearer $FLOE_TOKEN"']),
    ...(body === undefined
      ? []
      : ["-H 'Content-Type: application/json'", `-d ${shellText(indented(json(body)))}`]),
  ].join(" \\\n  ");
}

export function fetchSnippet({ url, body }: ExampleCall): string {
  return `const response = await fetch(${json(url)}, {
  method: "POST",
  headers: {
    authorization: \`Bearer \${process.env.FLOE_TOKEN}\`,
    "content-type": "application/json",
  },
  body: JSON.stringify(${indented(json(body))}),
});
const answer = await response.json();
if (!response.ok) throw new Error(answer.error.message);
console.log(answer.runs[0]?.facts);`;
}

export function clientSnippet(origin: string, app: number, request: unknown): string {
  return `import { connect } from "floe-engine/client";

const client = await connect({
  app: ${app},
  url: ${json(origin)},
  token: process.env.FLOE_TOKEN!,
});
const [run] = await client.run(${json(request)});
console.log(run?.facts);
await client.close();`;
}
