import { WES_ROUTES } from "@/lib/compat/wes/routes";
import { expect, vi } from "vitest";

type Members = Record<string, unknown>;

/** Waits for something that background work brings about. */
export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 50_000, interval: 25 });
}

/** Speaks WES's API to a server, or without one straight to the route handlers. */
export function wesClient(
  token?: string,
  server?: { url: string },
  headers: Record<string, string> = {},
) {
  async function send(route: string, given: Members | FormData = {}) {
    const [method, path] = route.split(" ");
    const isPost = method === "POST";
    const query = isPost ? "" : `?${new URLSearchParams(given as Record<string, string>)}`;
    const request = new Request(`${server?.url ?? "http://127.0.0.1"}/api/v1/${path}${query}`, {
      method,
      headers: { ...(token && { authorization: token }), ...headers },
      body: isPost ? (given instanceof FormData ? given : JSON.stringify(given)) : undefined,
    });
    const response = await (server
      ? fetch(request)
      : WES_ROUTES[route](request, { params: Promise.resolve({}) }));
    const envelope = await response.json();
    expect(envelope).toMatchObject({
      statusCode: response.status,
      success: response.status === 200,
      responseTime: expect.any(Number),
    });
    return envelope;
  }

  async function data(route: string, given?: Members | FormData) {
    const envelope = await send(route, given);
    expect(envelope.statusCode, `${route}: ${JSON.stringify(envelope.data)}`).toBe(200);
    return envelope.data;
  }

  const begin = (process_id: string, state_action: string, more: Members = {}) =>
    data("POST workflow/short-action", { process_id, state_action, ...more });

  const ending = (id: string) =>
    eventually(async () => {
      const worker = await data("GET worker/info", { id });
      expect(worker).toHaveProperty("success");
      return worker;
    });

  return {
    token,
    send,
    data,
    begin,
    ending,
    refusal: (route: string, given?: Members | FormData) =>
      send(route, given).then((answer) => [answer.statusCode, answer.data]),
    deploy: (code: unknown) => data("POST admin/workflow/deploy", { code }),
    create: async (name = "flow", more: Members = {}): Promise<string> =>
      (await data("POST workflow/create", { name, ...more }))._id,
    act: async (process: string, action: string, more?: Members) =>
      ending(await begin(process, action, more)),
    state: async (process_id: string) =>
      (await data("GET workflow/process-info", { process_id })).current_state,
    history: (process_id: string) => data("GET workflow/process-history", { process_id }),
    async fields(process_id: string) {
      const values: { name: string; value: unknown }[] = await data("GET workflow/process-fields", {
        process_id,
      });
      return Object.fromEntries(values.map(({ name, value }) => [name, value]));
    },
  };
}

export function formOf(parts: Record<string, string | File>): FormData {
  const form = new FormData();
  for (const [name, part] of Object.entries(parts)) form.set(name, part);
  return form;
}
