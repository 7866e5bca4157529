import { perProcess } from "@/lib/platform/process-state";
import { changeOf } from "@/lib/platform/store/changes";
import { changeBackTo } from "@/lib/platform/store/history";
import { isOutline, LARGE_BYTES } from "@/lib/platform/store/large-leaves";
import { recordSize, type PublishedApp } from "@/lib/platform/store/published-app";
import { NotLight } from "@/lib/platform/workers/not-light";
import { serverSandbox } from "@/lib/platform/workers/script-pool";
import { scriptSettings } from "@/lib/platform/workers/settings";
import { spendBudget } from "@engine/budget";
import { jsonSize } from "@engine/json-size";
import { defineLeaf } from "@engine/leaves/define-leaf";
import { LEAF } from "@engine/leaves/names";
import type { Soon } from "@engine/soon";
import type { BookChange, RuleNode } from "@engine/tree/model";
import { Program } from "@engine/tree/program";
import { LRUCache } from "lru-cache";
import { setImmediate as otherRequests } from "node:timers/promises";
import type { Served } from "./run-rules";

// The programs of the thread that answers requests. They are linked a slice at a time, while the
// version before goes on serving.

const SLICE = { items: 256, size: 64 * 1024 };
const TURN_MS = 10;
/** Code takes longer to set up than cells do. */
const LARGEST_CODE = 256 * 1024;

/** Stands for a leaf that takes too long to set up here, so runs that reach it are heavy. */
const elsewhere = defineLeaf({
  name: "RunsOnAWorker",
  kind: "none",
  run: () => spendBudget(Infinity),
});

class LightApp {
  /** Undefined until the first version is linked. */
  newest: Served | undefined;
  /** The last version that the app has, once it is linked. */
  coming: Promise<Served>;
  private backlog = 0;

  constructor(private readonly app: PublishedApp) {
    this.coming = this.take(undefined);
    app.onVersion((change) => void (this.coming = this.take(change)));
  }

  /** A small change with none before it is linked before this returns. */
  private async take(change: BookChange | undefined): Promise<Served> {
    const { id, version, rules, nodes } = this.app;
    const whole = change ?? changeOf({ rules: [...rules.values()], nodes: [...nodes.outlines()] });
    if (this.backlog++ > 0) await this.coming;
    const options = { app: id, scripts: scriptSettings().limits, leaves: [elsewhere] };
    const before = change && this.newest?.program;
    const linked = inSlices(before ?? Program.of(changeOf({}), options, serverSandbox(id)), whole);
    const program = linked instanceof Promise ? await linked : linked;
    this.backlog--;
    return (this.newest = { app: id, version, program });
  }
}

const apps = perProcess("light-apps", () => new WeakMap<PublishedApp, LightApp>());
const pinned = perProcess(
  "light-versions",
  () => new LRUCache<string, Promise<Served>>({ max: 32 }),
);

/** An app's newest version that is ready, or the one named. Run it only with a light budget. */
export function lightVersion(app: PublishedApp, version?: number): Soon<Served> {
  let light = apps().get(app);
  if (!light) apps().set(app, (light = new LightApp(app)));
  if (version === undefined) return light.newest ?? light.coming;
  if (version === light.newest?.version) return light.newest;
  const key = `${app.id}/${version}`;
  const served = pinned().get(key) ?? earlier(app, light, version);
  pinned().set(key, served);
  served.catch(() => pinned().delete(key));
  return served;
}

/** Settles when light runs get the version that the app has now. */
export async function whenServed(app: PublishedApp): Promise<void> {
  await apps().get(app)?.coming;
}

async function earlier(app: PublishedApp, light: LightApp, version: number): Promise<Served> {
  if (version > app.version) await app.refresh();
  for (let size = 0, later = version + 1; later <= app.version; later++) {
    size += await recordSize(app, later);
    if (size > LARGE_BYTES) throw new NotLight();
  }
  const back = await changeBackTo(app, version);
  return { app: app.id, version, program: await inSlices((await light.coming).program, back) };
}

function inSlices(program: Program, change: BookChange): Soon<Program> {
  const slices = slicesOf(change);
  const turn = (): Soon<Program> => {
    const until = performance.now() + TURN_MS;
    for (let next = slices.next(); !next.done; next = slices.next()) {
      program = program.apply(next.value);
      if (performance.now() > until) return otherRequests().then(turn);
    }
    return program;
  };
  return turn();
}

/** Leaves come before groups, and those before rules, so that little is linked twice. */
function* slicesOf({
  nodes,
  rules,
  removedRules,
  removedNodes,
}: BookChange): Generator<BookChange> {
  for (const some of lots(removedRules)) yield changeOf({ removedRules: some });
  for (const some of lots(removedNodes)) yield changeOf({ removedNodes: some });
  for (const type of ["leaf", "group"]) {
    for (const some of lots(nodes.filter((node) => node.type === type)))
      yield changeOf({ nodes: some.map(unlessLarge) });
  }
  for (const some of lots(rules)) yield changeOf({ rules: some });
}

function* lots<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let [from, to, size] = [0, 1, 0]; to <= items.length; to++) {
    size += jsonSize(items[to - 1], SLICE.size);
    if (to < items.length && to - from < SLICE.items && size < SLICE.size) continue;
    yield items.slice(from, to);
    [from, size] = [to, 0];
  }
}

function unlessLarge(node: RuleNode): RuleNode {
  if (node.type !== "leaf") return node;
  const most = node.leaf === LEAF.table || node.leaf === LEAF.lookup ? LARGE_BYTES : LARGEST_CODE;
  const isLarge = isOutline(node) || jsonSize(node.fields, most) > most;
  return isLarge ? { ...node, leaf: elsewhere.name, fields: {} } : node;
}
