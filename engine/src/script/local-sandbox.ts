import { messageOf } from "../tree/fault";
import { Machine } from "./machine";
import { unavailable, type Sandbox } from "./sandbox";

const NOT_READY =
  'JavaScript is still loading. Call "await engine.ready()" before runSync, or use "await run(…)".';

/** A machine keeps nothing between scripts, so all engines with one memory limit share one. */
const sandboxes = new Map<number, Sandbox>();

/** Runs scripts on the caller's own thread. QuickJS is loaded when a rule first has a script. */
export function localSandbox(memoryMb: number): Sandbox {
  const sandbox = sandboxes.get(memoryMb) ?? createSandbox(memoryMb);
  sandboxes.set(memoryMb, sandbox);
  return sandbox;
}

function createSandbox(memoryMb: number): Sandbox {
  let machine: Machine | undefined;
  let loading: Promise<void> | undefined;
  let trouble = NOT_READY;
  async function load(): Promise<void> {
    try {
      machine = await Machine.load(memoryMb);
    } catch (error) {
      trouble = `JavaScript could not be loaded: ${messageOf(error)}`;
      loading = undefined;
    }
  }
  return {
    warmUp: () => (loading ??= load()),
    run: (job) => machine?.run(job) ?? unavailable(trouble),
  };
}
