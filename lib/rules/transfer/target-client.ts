import { Refusal } from "@/lib/platform/refusal";
import { isObject } from "@engine/json";
import { transferSettings, type PublishTarget } from "./settings";

export interface TargetAnswer {
  status: number;
  /** Empty unless the answer is a JSON object. */
  body: Record<string, unknown>;
}

/** Asks a target, with a GET unless there is a body. Its token goes to its own address alone. */
export async function askTarget(
  target: PublishTarget,
  path: string,
  body?: unknown,
  headers?: Record<string, string>,
): Promise<TargetAnswer> {
  const { authorization } = target;
  const { timeoutMs } = transferSettings();
  let status: number, text: string;
  try {
    const response = await fetch(target.url + path, {
      method: body === undefined ? "GET" : "POST",
      headers: {
        "content-type": "application/json",
        ...headers,
        ...(authorization && { authorization }),
      },
      body: JSON.stringify(body),
      redirect: "manual",
      signal: AbortSignal.timeout(timeoutMs),
    });
    [status, text] = [response.status, await response.text()];
  } catch (error) {
    if ((error as Error).name !== "TimeoutError") throw unreachable(target, error);
    const message = `"${target.name}" did not answer within ${timeoutMs / 1000} seconds. It may still finish, so look there before you try again.`;
    throw new Refusal(504, "target_timeout", message);
  }
  return { status, body: objectIn(text, authorization?.split(" ")[1]) };
}

/** What the target said, as this server's refusal. Its 401 is not the caller's, so none passes on. */
export function refusedBy({ name }: PublishTarget, { status, body }: TargetAnswer): Refusal {
  const error = isObject(body.error) ? body.error : {};
  const said = error.message ?? body.msg;
  const reason =
    status >= 300 && status < 400
      ? "It answered with a redirect, which is not followed. Whoever runs Floe should set its final address in FLOE_PUBLISH_TARGETS."
      : status === 401
        ? "It did not accept the token. Whoever runs Floe sets one in FLOE_PUBLISH_TOKENS."
        : typeof said === "string"
          ? said.slice(0, 2000)
          : `It answered with status ${status}, and not as Floe or Ice would. Check its address.`;
  return new Refusal(502, "target_refused", `"${name}" refused. ${reason}`, error.details);
}

function unreachable({ name, url }: PublishTarget, error: unknown): Refusal {
  const { cause } = error as Error;
  const code = isObject(cause) && typeof cause.code === "string" ? ` (${cause.code})` : "";
  const message = `"${name}" cannot be reached at ${url}${code}. Check that it is running, then try again.`;
  return new Refusal(502, "target_unreachable", message);
}

/** A proxy's error may quote the request, so the secret is struck out of every text. */
function objectIn(text: string, secret: string | undefined): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text, (_key, member: unknown) =>
      secret && typeof member === "string" ? member.replaceAll(secret, "********") : member,
    );
    return isObject(value) ? value : {};
  } catch {
    return {};
  }
}
