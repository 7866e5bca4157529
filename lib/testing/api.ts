export type Api = ReturnType<typeof apiOf>;

/** Calls a server with a token. `send` gives any answer; the others throw unless it is a success. */
export function apiOf(url: string, token: string) {
  async function send(method: string, path: string, body?: unknown) {
    const response = await fetch(url + path, {
      method,
      headers: { authorization: `Bearer ${token}`, "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    return { status: response.status, body: await response.json() };
  }
  const expectSuccess = (method: string) => async (path: string, body?: unknown) => {
    const answer = await send(method, path, body);
    if (answer.status < 300) return answer.body;
    throw new Error(`${method} ${path}: ${answer.status} ${JSON.stringify(answer.body)}`);
  };
  return {
    token,
    send,
    get: expectSuccess("GET"),
    post: expectSuccess("POST"),
    put: expectSuccess("PUT"),
    patch: expectSuccess("PATCH"),
    delete: expectSuccess("DELETE"),
  };
}
