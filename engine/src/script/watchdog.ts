/** Runs `work`, or gives undefined if it had to be cut off. */
export type Watchdog = <T>(work: () => T, ms: number) => T | undefined;

/**
 * QuickJS looks at the clock only between a script's own steps, so a slow built-in can outlive its
 * deadline by minutes. Node can stop anything. Other hosts have QuickJS's check alone.
 */
export function createWatchdog(): Watchdog {
  const vm = globalThis.process?.getBuiltinModule?.("node:vm");
  if (!vm) return (work) => work();
  const [context, call] = [vm.createContext({}), new vm.Script("work()")];
  return (work, ms) => {
    try {
      context.work = work;
      return call.runInContext(context, { timeout: Math.ceil(ms) });
    } catch (error) {
      if ((error as { code?: unknown })?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
      throw error;
    } finally {
      context.work = undefined;
    }
  };
}
