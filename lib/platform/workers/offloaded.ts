import { isOnWorker, type Task } from "./in-worker";
import { workPool } from "./work-pool";

export interface Offloaded<Input, Output> {
  /** For the list in cli/tasks.worker.ts. */
  tasks: Record<string, Task>;
  call(organisation: string, input: Input): Promise<Output>;
}

/**
 * A function that is called on a worker. Its input and output are copied, and a Refusal comes back
 * as one.
 *
 * @example
 * const heavyRun = offloaded("run", runHere);
 * await heavyRun.call(caller.organisation, wanted);
 */
export function offloaded<Input, Output>(
  task: string,
  work: (input: Input) => Promise<Output>,
): Offloaded<Input, Output> {
  return {
    tasks: { [task]: async ({ value }) => ({ value: await work(value) }) },
    async call(owner, value) {
      if (isOnWorker()) return work(value);
      return (await workPool().run({ task, owner, value })).value as Output;
    },
  };
}
