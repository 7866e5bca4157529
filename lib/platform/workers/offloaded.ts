import { answersRequests } from "./answers-requests";
import type { Task } from "./in-worker";
import { NotLight } from "./not-light";
import { workPool } from "./work-pool";

export interface Offloaded<Input, Output> {
  /** For the list in cli/tasks.worker.ts. */
  tasks: Record<string, Task>;
  call(organisation: string, input: Input): Promise<Output>;
  /** Tries it here first as light work, which must change nothing before it throws `NotLight`. */
  callIfHeavy(organisation: string, input: Input): Promise<Output>;
}

/**
 * A function that a server calls on a worker. Its input and output are copied, and a Refusal comes back
 * as one.
 *
 * @example
 * const workflowRule = offloaded("workflow rule", decide);
 * await workflowRule.call(caller.organisation, wanted);
 */
export function offloaded<Input, Output>(
  task: string,
  work: (input: Input, light?: boolean) => Promise<Output>,
): Offloaded<Input, Output> {
  async function call(owner: string, value: Input): Promise<Output> {
    if (!answersRequests().yes) return work(value);
    return (await workPool().run({ task, owner, value })).value as Output;
  }
  return {
    tasks: { [task]: async ({ value }) => ({ value: await work(value) }) },
    call,
    callIfHeavy: (owner, value) =>
      work(value, answersRequests().yes).catch((error: unknown) => {
        if (error instanceof NotLight) return call(owner, value);
        throw error;
      }),
  };
}
