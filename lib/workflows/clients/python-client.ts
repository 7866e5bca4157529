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
import { PYTHON_RUNTIME } from "./python-runtime";

const KEYWORDS =
  "and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield".split(
    " ",
  );
const MODULES =
  "dataclasses json mimetypes os pathlib time urllib.error urllib.parse urllib.request uuid".split(
    " ",
  );

/** A method of one of these names would hide a member of the class, or a type that it mentions. */
const MEMBERS = ["id", "state", "fields", "history", "delete", "str", "float", "bool"];

const SENT: Record<FieldType, string> = {
  string: "str",
  number: "float",
  boolean: "bool",
  file: "File",
  datetime: "str",
  money: "float",
  date: "str",
  person: "str",
  files: "List[File]",
  list: "List[Dict[str, Any]]",
};
const STORED: Record<FieldType, string> = {
  ...SENT,
  file: "Dict[str, Any]",
  files: "List[Dict[str, Any]]",
};

function methodOf(action: ClientAction, name: string): string {
  const parameterName = identifiers([...KEYWORDS, "self", "message"]);
  const fields = action.fields.map((field) => ({
    ...field,
    parameter: parameterName(wordsOf(field.name, "field").join("_")),
  }));
  const parameter = (id: string, type: string, required: boolean): string =>
    required ? `${id}: ${type}` : `${id}: ${type} | None = None`;
  const parameters = [
    ...fields.map((field) => parameter(field.parameter, SENT[field.type], field.required)),
    parameter("message", "str", action.needsMessage),
  ];
  const values = fields.map((field) => `${literal(field.name)}: ${field.parameter}`);
  return `    def ${name}(self, *, ${parameters.join(", ")}) -> State:
        return self._act(${literal(action.name)}, message, {${values.join(", ")}})`;
}

export function pythonClient(definition: Definition, { app, header }: ClientTarget): string {
  const name = pascalCase(wordsOf(definition.workflow_name, "workflow"));
  const methodName = identifiers([...KEYWORDS, ...MEMBERS]);
  const methods = clientActions(definition).map((action) =>
    methodOf(action, methodName(wordsOf(action.name, "action").join("_"))),
  );
  const fields = definition.fields.map((field) => `${literal(field.name)}: ${STORED[field.type]}`);
  return `"""Written by "floe workflow client". Write it again after a deploy, rather than editing it."""

from __future__ import annotations

${MODULES.map((module) => `import ${module}`).join("\n")}
from typing import Any, Dict, List, Literal, TypedDict, cast

WORKFLOW = ${literal(definition.workflow_name)}
VERSION = ${definition.version}
APP = ${app}
HEADER = ${literal(header)}

State = Literal[${definition.states.map((state) => literal(state.name)).join(", ")}]
Fields = TypedDict("Fields", {${fields.join(", ")}}, total=False)


${PYTHON_RUNTIME}


class ${name}Process(_Process):
    """Each action waits for its end and returns the state that it led to, or raises WorkflowError."""

${methods.join("\n\n")}


class ${name}Client(_Connection):
    def start(self, owner_id: int | None = None) -> ${name}Process:
        body = {"name": WORKFLOW, "version": VERSION, "owner_id": owner_id}
        return self.process(self._call("POST", "workflow/create", body=body)["_id"])

    def process(self, id: str) -> ${name}Process:
        return ${name}Process(self, id)
`;
}
