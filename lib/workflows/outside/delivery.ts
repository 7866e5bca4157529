import { parseReplyText } from "@/lib/domain/workflows/messages";
import { checkNesting } from "@/lib/platform/http/read-body";
import type { Json, JsonObject } from "@engine/json";
import type { Call } from "../processes/history";

/** A message on its way to a hook or to Redis. */
export interface Delivery {
  app: number;
  /** The same on every attempt. */
  id: string;
  message: JsonObject;
  wantsReply: boolean;
  /** As most services expect: a GET or a DELETE has the message in its query alone. */
  isPlain?: boolean;
  stopping?: AbortSignal;
}

export interface Delivered {
  call: Call;
  body: Json;
}

/** A reply that is too deep to store reads as an empty one. */
export function replyBody(text: string): Json {
  try {
    const body = parseReplyText(text);
    checkNesting(body);
    return body;
  } catch {
    return null;
  }
}

/** The same, but a bare number, true or false is itself rather than the name of a state. */
export function jsonBody(text: string): Json {
  return /^\s*(-?(0|[1-9]\d*)(\.\d+)?|true|false)\s*$/.test(text)
    ? (JSON.parse(text) as Json)
    : replyBody(text);
}
