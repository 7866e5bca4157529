import type { RouteHandler } from "@/lib/access/route";
import {
  mayRead,
  mayReadFields,
  mayTakePart,
  passes,
  type Actor,
  type Standing,
} from "@/lib/domain/workflows/access";
import { listValues } from "@/lib/domain/workflows/field-values";
import { jsonObject } from "@/lib/rules/core/schemas";
import { standingOf } from "@/lib/workflows/people/standing";
import { involving } from "@/lib/workflows/people/task-index";
import { findProcesses } from "@/lib/workflows/processes/find-processes";
import { historyOf } from "@/lib/workflows/processes/history";
import { getProcess, type StoredProcess } from "@/lib/workflows/processes/process-rows";
import { notAllowed } from "@/lib/workflows/refusals";
import { z } from "zod";
import { optionalFlag, optionalNumber, paging, WesPage } from "./envelope";
import { checkedId, idParameter } from "./process-id";
import { historyRecords, stateRecord, summaryRecord } from "./records";
import { wesRoute } from "./wes-route";
import { wesRefusal } from "./wording";

function readingRoute(
  summary: string,
  read: (stored: StoredProcess, who: Standing) => unknown,
): RouteHandler {
  return wesRoute(
    { summary, query: z.object({ process_id: idParameter }) },
    async ({ actor, app, query }) => {
      const stored = await getProcess(app, checkedId(query.process_id));
      return read(stored, await standingOf(actor, stored));
    },
  );
}

function readable(stored: StoredProcess, who: Standing): StoredProcess {
  if (!mayRead(stored.version.definition, stored.state, who)) throw notAllowed("read");
  return stored;
}

export const processInfo = readingRoute("A process's summary", (stored, who) =>
  summaryRecord(readable(stored, who)),
);

export const stateInfo = readingRoute("A process's current state", (stored, who) =>
  stateRecord(readable(stored, who)),
);

export const processFields = readingRoute(
  "A process's field values",
  ({ version, state, process }, who) => {
    if (!mayReadFields(version.definition, state, who))
      throw wesRefusal(403, "not allowed to read process fields");
    return process.fields;
  },
);

export const processHistory = readingRoute(
  "A process's history, oldest first",
  async ({ version: { definition }, state, row }, who) => {
    const readsFields = mayReadFields(definition, state, who);
    if (!readsFields && (definition.private || !mayTakePart(definition, who)))
      throw notAllowed("read");
    // Leaving out the create list must not show everyone what the read list hides.
    const seesValues = passes(definition.read_access_roles, who) || readsFields;
    const entries = await historyOf(row.id);
    return historyRecords(
      entries.map((entry) =>
        seesValues ? entry : { ...entry, changes: [], message: undefined, rule: undefined },
      ),
    );
  },
);

const MAX_MATCHED_FIELDS = 50;

const listQuery = z.object({ filter_finished_processes: optionalFlag, ...paging });

const filterBody = listQuery.extend({
  workflows: z.array(z.string()).nullish(),
  processes: z.array(z.string()).max(20_000).nullish(),
  state: z.union([z.string(), z.literal(0)]).nullish(),
  owner_id: optionalNumber,
  match_fields: z
    .union([
      jsonObject.refine(
        (fields) => Object.keys(fields).length <= MAX_MATCHED_FIELDS,
        `match at most ${MAX_MATCHED_FIELDS} fields`,
      ),
      z.tuple([]).transform(() => ({})),
    ])
    .nullish(),
  with_fields: optionalFlag,
});

async function pageOf(
  actor: Actor,
  app: number,
  asked: z.infer<typeof listQuery> & Partial<z.infer<typeof filterBody>>,
): Promise<WesPage> {
  const filter = {
    apps: [app],
    visible: mayRead,
    also: involving(actor.id),
    finished: asked.filter_finished_processes ? false : undefined,
    workflows: asked.workflows ?? [],
    ids: asked.processes?.map((id) => id.toLowerCase()),
    state: asked.state || undefined,
    owner: asked.owner_id,
    values: listValues(asked.match_fields ?? {}),
  };
  const { processes, total } = await findProcesses(actor, filter, {
    page: asked.page,
    size: asked.page_size,
    order: "asc",
  });
  const records = processes.map(async (stored) => {
    const withFields =
      asked.with_fields &&
      mayReadFields(stored.version.definition, stored.state, await standingOf(actor, stored));
    return {
      ...summaryRecord(stored),
      field_values: withFields ? stored.process.fields : undefined,
    };
  });
  return new WesPage(await Promise.all(records), total, asked);
}

export const processList = wesRoute(
  { summary: "List the processes that the caller may read", query: listQuery },
  ({ actor, app, query }) => pageOf(actor, app, query),
);

export const processFilter = wesRoute(
  { summary: "Find processes", body: filterBody },
  ({ actor, app, body }) => pageOf(actor, app, body),
);
