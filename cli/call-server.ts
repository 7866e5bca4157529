export type CallServer = <T>(path: string, body?: object, method?: "PUT") => Promise<T>;

/** What a server turned down, with the details that it gave. */
export class ServerRefusal extends Error {
  constructor(
    message: string,
    readonly details: unknown,
  ) {
    super(message);
  }
}

/** Calls a running Floe's routes under /api/. With a body, the call is a POST. */
export function serverAt(url: string, token: string | undefined): CallServer {
  if (!token) throw new Error("A server needs a token. Give --token, or set FLOE_TOKEN.");
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };

  return async <T>(path: string, body?: object, method?: "PUT") => {
    const response = await fetch(`${url.replace(/\/$/, "")}/api/${path}`, {
      method: method ?? (body ? "POST" : "GET"),
      headers,
      body: JSON.stringify(body),
    }).catch(() => {
      throw new Error(`${url} does not answer. Check the address, and that Floe runs there.`);
    });
    const answer = (await response.json().catch(() => undefined)) as
      (T & { error?: { message?: string; details?: unknown } }) | undefined;
    if (response.ok && answer) return answer;
    if (response.status === 401 && answer?.error)
      throw new ServerRefusal(
        `${url} does not accept the token. Check --token or FLOE_TOKEN: it may be revoked, or another server's.`,
        undefined,
      );
    throw new ServerRefusal(
      answer?.error?.message ??
        `${url} answered ${response.status}, and not as Floe does. Check the address.`,
      answer?.error?.details,
    );
  };
}
