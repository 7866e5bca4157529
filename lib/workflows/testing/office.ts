import * as actions from "@/app/api/apps/[app]/processes/[process]/actions/route";
import * as comments from "@/app/api/apps/[app]/processes/[process]/comments/route";
import * as files from "@/app/api/apps/[app]/processes/[process]/files/[file]/route";
import * as handOver from "@/app/api/apps/[app]/processes/[process]/hand-over/route";
import * as move from "@/app/api/apps/[app]/processes/[process]/move/route";
import * as one from "@/app/api/apps/[app]/processes/[process]/route";
import * as processes from "@/app/api/apps/[app]/processes/route";
import * as inbox from "@/app/api/inbox/route";
import { systemCaller, type PersonRole } from "@/lib/access/accounts/caller";
import { createApp } from "@/lib/access/apps/apps";
import { setManager } from "@/lib/access/people/managers";
import type { RouteHandler } from "@/lib/access/route";
import { beforeEach, expect } from "vitest";
import { deployWorkflow } from "../definitions/deploy";
import { eventually } from "./wes-client";
import { colleague, freshWorkplace } from "./workplace";

type Members = Record<string, unknown>;
type Call = { params?: Record<string, string>; body?: object; headers?: Record<string, string> };

/** Someone who uses Floe's own routes, in app 1. `wes` speaks WES's as the same person. */
export async function clerk(name: string, roles: string[] = [], role: PersonRole = "viewer") {
  const wes = await colleague(name, roles, role);
  function respond(handler: RouteHandler, { params, body, headers }: Call = {}) {
    const init = {
      method: body ? "POST" : "GET",
      headers: { ...wes.headers, ...headers },
      body: body instanceof FormData ? body : JSON.stringify(body),
    };
    return handler(new Request("http://127.0.0.1/", init), {
      params: Promise.resolve({ app: "1", ...params }),
    });
  }
  /** The answer's body, with its status beside the other members. */
  async function ask(handler: RouteHandler, call?: Call) {
    const response = await respond(handler, call);
    return { ...JSON.parse((await response.text()) || "{}"), status: response.status };
  }
  const on = (handler: RouteHandler) => (process: string, body?: object) =>
    ask(handler, { params: { process }, body });
  const read = on(one.GET);
  const act = (process: string, action: string, more: Members = {}) =>
    on(actions.POST)(process, { action, ...more });
  return {
    id: wes.id,
    email: wes.email,
    caller: wes.caller,
    wes,
    ask,
    read,
    act,
    send: on(actions.POST),
    comment: on(comments.POST),
    handOver: on(handOver.POST),
    move: on(move.POST),
    remove: on(one.DELETE),
    download: (process: string, file: string) => respond(files.GET, { params: { process, file } }),
    begin: (body: object, headers?: Record<string, string>) =>
      ask(processes.POST, { body, headers }),
    async submit(fields: Members = {}, workflow = "flow"): Promise<string> {
      const answer = await ask(processes.POST, { body: { workflow, action: "submit", fields } });
      expect(answer, JSON.stringify(answer)).toMatchObject({ status: 200 });
      return answer.process;
    },
    inbox: async (): Promise<string[]> =>
      (await ask(inbox.GET)).processes.map(({ id }: { id: string }) => id),
    list: async (): Promise<string[]> =>
      (await ask(processes.GET)).processes.map(({ id }: { id: string }) => id),
    /** Waits until the process is idle in this state. */
    reaches: (process: string, state: string) =>
      eventually(async () => {
        const view = await read(process);
        expect(view).toMatchObject({ state, running: null });
        return view;
      }),
  };
}

export type Clerk = Awaited<ReturnType<typeof clerk>>;

/** An app, a requester (ann) under a manager (bo) under a director (cy), and an admin. */
export function freshOffice(env?: () => Record<string, string>) {
  const place = freshWorkplace(env);
  const office = { place } as { place: typeof place } & Record<
    "ann" | "bo" | "cy" | "admin",
    Clerk
  >;
  beforeEach(async () => {
    await createApp(systemCaller(), { name: "Office" });
    office.ann = await clerk("Ann");
    office.bo = await clerk("Bo", ["manager"]);
    office.cy = await clerk("Cy", ["director"]);
    office.admin = await clerk("Admin", [], "admin");
    await setManager(systemCaller(), office.ann.id, office.bo.email);
    await setManager(systemCaller(), office.bo.id, office.cy.email);
  });
  return office;
}

export const deploy = (definition: object) => deployWorkflow(systemCaller(), 1, definition);

export const VOTES = [
  { name: "approve", vote: "approve", next_state: "approved", optional_fields: ["note"] },
  { name: "reject", vote: "reject", next_state: "rejected" },
];

/** A private workflow whose request leads to the first of these states. */
export function requestFlow(
  states: Members[],
  fields: { name: string; [key: string]: unknown }[] = [],
  more: Members = {},
) {
  const submit = {
    name: "submit",
    access_role: ["_owner_"],
    optional_fields: fields.map(({ name }) => name),
    next_state: states[0].name,
  };
  const ends = ["approved", "rejected"].filter((end) =>
    JSON.stringify(states).includes(`"${end}"`),
  );
  return {
    workflow_name: "flow",
    private: true,
    start_state: "draft",
    end_state: ends,
    fields: [...fields, { name: "note" }],
    states: [{ name: "draft", actions: [submit] }, ...states, ...ends.map((name) => ({ name }))],
    ...more,
  };
}

export const taskFlow = (
  task: Members,
  fields?: Parameters<typeof requestFlow>[1],
  more?: Members,
) => requestFlow([{ name: "review", task, actions: VOTES }], fields, more);

export const role = (name: string, each?: boolean) => ({ kind: "role", role: name, each });
export const MANAGER = { kind: "manager" };
