/** The part of a TypeScript client that is the same for every workflow. It needs only `fetch`. */
export const TYPESCRIPT_RUNTIME = `export interface Connection {
  url: string;
  token: string;
  app?: number;
  /** How long to wait for an action to end; five minutes by default. */
  timeoutMs?: number;
}

export interface StoredFile {
  id: string;
  filename: string;
  mimeType: string;
  size: number;
}

export interface HistoryEntry {
  before_state: State | null;
  current_state: State;
  created_at: number;
  user_id: number;
  message: string | null;
  changed_fields: { name: string; before_value: unknown; current_value: unknown }[];
}

/** A refused request, with its status, or an action that failed, without one. */
export class WorkflowError extends Error {
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

async function call<T>(to: Connection, method: string, path: string, body?: object): Promise<T> {
  const isJson = body !== undefined && !(body instanceof FormData);
  const headers = { [HEADER]: to.token, "X-Floe-App": String(to.app ?? APP) };
  const response = await fetch(to.url.replace(/\\/$/, "") + "/api/v1/" + path, {
    method,
    headers: isJson ? { ...headers, "Content-Type": "application/json" } : headers,
    body: isJson ? JSON.stringify(body) : ((body as FormData | undefined) ?? null),
  });
  const { data } = (await response.json().catch(() => ({ data: response.statusText }))) as { data: T };
  if (response.ok) return data;
  const reason = data as string | { data: string };
  throw new WorkflowError(typeof reason === "object" ? reason.data : reason, response.status);
}

class BaseHandle {
  readonly id: string;
  readonly #to: Connection;

  constructor(to: Connection, id: string) {
    this.#to = to;
    this.id = id;
  }

  async state(): Promise<State> {
    return (await this.#read<{ current_state: State }>("process-info")).current_state;
  }

  async fields(): Promise<Fields> {
    const values = await this.#read<{ name: string; value: unknown }[]>("process-fields");
    return Object.fromEntries(values.map(({ name, value }) => [name, value]));
  }

  history(): Promise<HistoryEntry[]> {
    return this.#read("process-history");
  }

  async delete(): Promise<void> {
    await call(this.#to, "DELETE", "workflow/delete?id=" + encodeURIComponent(this.id));
  }

  #read<T>(path: string): Promise<T> {
    return call(this.#to, "GET", "workflow/" + path + "?process_id=" + encodeURIComponent(this.id));
  }

  protected async act(action: string, fields: object, message?: string): Promise<State> {
    const given = Object.entries(fields)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]): [string, unknown] => ["field." + name, value]);
    const members = { process_id: this.id, state_action: action, message };
    const form = new FormData();
    for (const [name, value] of [...Object.entries(members), ...given]) {
      const files = [value].flat().filter((part): part is Blob => part instanceof Blob);
      for (const file of files) form.append(name, file);
      if (files.length === 0 && value !== undefined) form.set(name, Array.isArray(value) ? JSON.stringify(value) : String(value));
    }
    const worker = [...form.values()].some((part) => part instanceof Blob)
      ? await call<string>(this.#to, "POST", "workflow/action", form)
      : await call<string>(this.#to, "POST", "workflow/short-action", { ...members, fields: Object.fromEntries(given) });
    return this.#outcome(worker);
  }

  async #outcome(worker: string): Promise<State> {
    type Worker = { success?: boolean; response: { state_name: State; error: string } };
    for (const deadline = Date.now() + (this.#to.timeoutMs ?? 300_000); Date.now() < deadline; ) {
      const { success, response } = await call<Worker>(this.#to, "GET", "worker/info?id=" + worker);
      if (success) return response.state_name;
      if (success === false) throw new WorkflowError(response.error);
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
    throw new WorkflowError("The action is still running, as worker " + worker + ".");
  }
}`;
