import { isObject, type Json } from "../../json";
import { setMember, type Members } from "../../roam/copy";
import type { Path } from "../../roam/path";
import { firstOfPair } from "../../script/binary-json";
import { readScript } from "../../script/read-script";
import { ScriptRun } from "../../script/script-run";
import { whenDone } from "../../soon";
import { Fault, messageOf } from "../../tree/fault";
import type { TraceStep } from "../../tree/trace";
import type { LeafRun, LeafSetting, PreparedLeaf } from "../leaf";
import { SetupError } from "../setup-error";
import type { Script } from "./script-leaf";

/** Where an output goes that has no key and no members. */
const DEFAULT_KEY = ["output"];

export function prepareJavaScript(
  { source, output: key }: Script,
  { kind, scripts }: LeafSetting,
): PreparedLeaf {
  if (source.trim() === "") {
    throw new SetupError([{ field: "source", message: "The script is empty. Write it." }]);
  }
  const script = readScript(source);
  const conclude = kind === "flow" ? answer : store;
  return {
    reads: script.reads.map((path) => path.join(".")),
    writes: key ? [key.join(".")] : [],
    mayCall: script.calls,
    warnings: script.warnings,
    mayWait: true,
    warmUp: () => scripts.sandbox.warmUp(),
    run(run, step, mayWait) {
      if (step) for (const path of script.reads) run.read(path, step);
      const running = new ScriptRun(
        script,
        factsFor(script.names, run),
        scripts,
        run,
        step,
        mayWait,
      );
      return whenDone(running.toEnd(), (text) =>
        conclude(text === undefined ? text : (JSON.parse(text) as Json), key, run, step),
      );
    },
  };
}

function factsFor(names: readonly string[], { data }: LeafRun): Uint8Array {
  try {
    if (names.includes("$")) return firstOfPair(data);
    const named: Members = {};
    for (const name of names) {
      const key = name.slice(1);
      if (Object.hasOwn(data, key)) setMember(named, key, data[key]);
    }
    return firstOfPair(named);
  } catch (error) {
    const [reason] = messageOf(error).split("\n");
    throw new Fault("script_failed", `A fact that the script reads is not JSON: ${reason}.`);
  }
}

function answer(
  output: Json | undefined,
  key: Path | undefined,
  run: LeafRun,
  step: TraceStep | undefined,
): boolean {
  const result = isObject(output) ? output.result : output;
  if (typeof result !== "boolean" && result !== null) {
    const message = "A script that is a condition must set output.result to true or false.";
    throw new Fault("bad_answer", message);
  }
  if (step && isObject(output) && output.meta !== undefined) step.detail = { meta: output.meta };
  if (key) run.write(key, output, step);
  return result === true;
}

function store(
  output: Json | undefined,
  key: Path | undefined,
  run: LeafRun,
  step: TraceStep | undefined,
): boolean {
  if (output === undefined) return true;
  if (key || !isObject(output)) run.write(key ?? DEFAULT_KEY, output, step);
  else for (const [name, value] of Object.entries(output)) run.write([name], value, step);
  if (step) step.detail = { scriptOutput: output };
  return true;
}
