import type { EngineOptions } from "../tree/options";
import { scriptLimits, type ScriptLimits } from "./limits";
import { localSandbox } from "./local-sandbox";
import type { Sandbox } from "./sandbox";

/** What an engine gives its JavaScript leaves. */
export interface ScriptHost {
  sandbox: Sandbox;
  limits: ScriptLimits;
  /** The app that the rules belong to, where that is known. */
  app: number | undefined;
}

export function scriptHost({ scripts, app }: EngineOptions, sandbox?: Sandbox): ScriptHost {
  const limits = scriptLimits(scripts);
  return { sandbox: sandbox ?? localSandbox(limits.memoryMb), limits, app };
}
