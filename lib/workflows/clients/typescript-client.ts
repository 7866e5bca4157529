import type { Definition, FieldType } from "@/lib/domain/workflows/definition";
import {
  clientActions,
  identifiers,
  literal,
  pascalCase,
  wordsOf,
  type ClientAction,
  type ClientTarget,
} from "./client-model";
import { TYPESCRIPT_RUNTIME } from "./typescript-runtime";

/** An action named `then` would make a process look like a promise. */
const MEMBERS = ["id", "state", "fields", "history", "delete", "act", "constructor", "then"];

const SENT: Record<FieldType, string> = {
  string: "string",
  number: "number",
  boolean: "boolean",
  file: "Blob",
  datetime: "string",
  money: "number",
  date: "string",
  person: "string",
  files: "Blob[]",
  list: "Record<string, string | number | boolean | null>[]",
};
const STORED: Record<FieldType, string> = { ...SENT, file: "StoredFile", files: "StoredFile[]" };

const keyOf = (name: string): string => (/^[a-z_]\w*$/i.test(name) ? name : literal(name));

function methodOf({ name, fields, needsMessage }: ClientAction, method: string): string {
  const members = fields.map(
    (field) => `${keyOf(field.name)}${field.required ? "" : "?"}: ${SENT[field.type]}`,
  );
  const mayOmit = !needsMessage && !fields.some((field) => field.required);
  const parameters = [
    ...(fields.length > 0 ? [`fields: { ${members.join("; ")} }${mayOmit ? " = {}" : ""}`] : []),
    `message${needsMessage ? "" : "?"}: string`,
  ];
  return `  ${method}(${parameters.join(", ")}): Promise<State> {
    return this.act(${literal(name)}, ${fields.length > 0 ? "fields" : "{}"}, message);
  }`;
}

function camelCase([first = "", ...rest]: string[]): string {
  return first + pascalCase(rest);
}

export function typescriptClient(definition: Definition, { app, header }: ClientTarget): string {
  const name = pascalCase(wordsOf(definition.workflow_name, "workflow"));
  const methodName = identifiers(MEMBERS);
  const methods = clientActions(definition).map((action) =>
    methodOf(action, methodName(camelCase(wordsOf(action.name, "action")))),
  );
  return `// Written by "floe workflow client". Write it again after a deploy, rather than editing it.

const WORKFLOW = ${literal(definition.workflow_name)};
const VERSION = ${definition.version};
const APP = ${app};
const HEADER = ${literal(header)};

export type State = ${definition.states.map((state) => literal(state.name)).join(" | ")};

export interface Fields {
${definition.fields.map((field) => `  ${keyOf(field.name)}?: ${STORED[field.type]};\n`).join("")}}

${TYPESCRIPT_RUNTIME}

/** Each action waits for its end and gives the state that it led to, or throws a WorkflowError. */
export class ${name}Process extends BaseHandle {
${methods.join("\n\n")}
}

export class ${name}Client {
  readonly #to: Connection;

  constructor(to: Connection) {
    this.#to = to;
  }

  async start(ownerId?: number): Promise<${name}Process> {
    const body = { name: WORKFLOW, version: VERSION, owner_id: ownerId };
    return this.process((await call<{ _id: string }>(this.#to, "POST", "workflow/create", body))._id);
  }

  process(id: string): ${name}Process {
    return new ${name}Process(this.#to, id);
  }
}
`;
}
