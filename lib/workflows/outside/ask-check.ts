import type { Hook } from "@/lib/domain/workflows/definition";
import { Refusal } from "@/lib/platform/refusal";
import { isObject, type JsonObject } from "@engine/json";
import type { Version } from "../definitions/versions";
import { newId } from "../ids";
import { callHook } from "./call-hook";
import { replyBody } from "./delivery";

/** Asks a hook for a yes or a no while someone waits. A no is its reason, which may be empty. */
export async function askCheck(
  { app, definition }: Version,
  hook: Hook,
  question: JsonObject,
): Promise<true | string> {
  const message = {
    workflow_name: definition.workflow_name,
    workflow_version: definition.version,
    ...question,
  };
  const answer = await callHook(hook, { app, id: newId(), message, wantsReply: true });
  if ("error" in answer)
    throw new Refusal(
      424,
      "check_failed",
      `A check could not be made, so nothing was done. ${answer.error}`,
    );
  const body = replyBody(answer.text);
  if (body === "true") return true;
  const reason = isObject(body) ? body.error : body;
  return typeof reason === "string" && reason !== "false" ? reason.slice(0, 500) : "";
}
