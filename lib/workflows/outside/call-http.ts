import { faultOfAnswer } from "@/lib/domain/workflows/field-types";
import type { FieldValues } from "@/lib/domain/workflows/field-values";
import { requestOf, valuesOfAnswer } from "@/lib/domain/workflows/mapping";
import { processFacts } from "@/lib/domain/workflows/routing";
import type { World } from "@/lib/domain/workflows/world";
import type { Run } from "../processes/decide-action";
import type { Call } from "../processes/history";
import type { StoredProcess } from "../processes/process-rows";
import type { Failure } from "../processes/tasks";
import { callHook } from "./call-hook";
import { jsonBody } from "./delivery";

/** One attempt at an HTTP step: fields go into the request, and the answer into fields. */
export async function callHttp(
  { version: { definition }, process }: StoredProcess,
  { task, action, input, stopping }: Run,
  world: World,
): Promise<{ answered: FieldValues; call: Call } | Failure> {
  const request = requestOf(action, processFacts(definition, process, input.fields, world), world);
  if ("error" in request) return request;
  const delivery = {
    app: task.app,
    id: task.ref,
    message: request.body,
    wantsReply: true,
    isPlain: true,
    stopping,
  };
  const answer = await callHook({ ...action, url: request.url }, delivery);
  if ("error" in answer) return answer;
  const answered = valuesOfAnswer(action, jsonBody(answer.text));
  if ("error" in answered) return answered;
  const error = faultOfAnswer(definition, answered, process.fields);
  return error ? { error } : { answered, call: { type: "hook_url", to: answer.host } };
}
