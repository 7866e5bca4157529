import { createEngine as createWholeEngine, type Engine } from "../engine";
import { missed } from "../parts";
import { request } from "./stand-in";

/** The engine, which loads its rules again when a part that they need has been fetched. */
export const createEngine = ((options) => {
  missed.request = request;
  const engine = createWholeEngine(options);
  let loads = 0;
  let completing: Promise<void> | undefined;

  const load: Engine["load"] = (records) => {
    missed.fetches.length = 0;
    if (options?.strict) request("optimiser");
    const problems = engine.load(records);
    const [thisLoad, fetches] = [++loads, missed.fetches.splice(0)];
    const complete = (arrived: boolean[]): void => {
      if (thisLoad !== loads) return;
      completing = undefined;
      if (arrived.includes(true)) load(records);
    };
    completing = fetches.length > 0 ? Promise.all(new Set(fetches)).then(complete) : undefined;
    return problems;
  };
  const once = <T>(work: () => Promise<T>): Promise<T> =>
    completing ? completing.then(() => once(work)) : work();

  const waiting: Pick<Engine, "load" | "ready" | "run"> = {
    load,
    ready: () => once(() => engine.ready()),
    run: (given) => once(() => engine.run(given)),
  };
  return { ...engine, ...waiting };
}) as typeof createWholeEngine;
