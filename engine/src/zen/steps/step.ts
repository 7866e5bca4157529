import type { ExpressionOptions } from "../../expression/options";
import type { Value } from "../../expression/runtime/value";
import { deepCopy } from "../../roam/copy";
import { splitPath, type Path } from "../../roam/path";
import { whenDone, type Soon } from "../../soon";
import { Fault } from "../../tree/fault";
import { scopeOf, type Earlier, type Scope } from "../scope";
import type { Source } from "../source";
import { insert, isMembers, merged } from "../values/records";
import { callOf, sourceAt, StepLeaf, type Occasion } from "./base";
import type { Flow } from "./flow";
import { writeStep } from "./inline-step";
import type { Plan } from "./plan";
import type { StepSettings } from "./settings";

/** What one kind of step does with its input. */
export interface Work {
  result(scope: Scope, occasion: Occasion): Soon<Value>;
  reads: readonly string[];
  /** The keys of its result, as far as they are known. */
  keys: readonly string[];
  /** It may change what it is given, and so needs a copy. */
  changesInput?: boolean;
  mayWait?: boolean;
  /** Its sources, if it is small and plain enough to be written out. */
  plan?: Plan;
}

function copyOf({ outputs, unkept }: Earlier): Earlier {
  return { outputs: deepCopy(outputs), unkept };
}

/** A step that works something out. It always counts as a match: a model never stops at one. */
export class Step extends StepLeaf {
  private readonly inputField: Source | undefined;
  private readonly outputPath: Path | undefined;
  private readonly changesInput: boolean;

  constructor(
    settings: StepSettings,
    private readonly work: Work,
    options: ExpressionOptions,
  ) {
    super(settings, work.mayWait);
    const { inputField, outputPath, loop } = settings;
    this.inputField = inputField
      ? sourceAt({ field: "step" }, inputField, "value", options)
      : undefined;
    this.outputPath = outputPath ? splitPath(outputPath) : undefined;
    this.changesInput = work.changesInput ?? false;
    this.reads = this.inputField?.reads ?? (loop ? [] : work.reads);
    const keys = loop ? [] : work.keys;
    if (!outputPath) this.writes = keys;
    else this.writes = keys.length > 0 ? keys.map((key) => `${outputPath}.${key}`) : [outputPath];
    const { plan } = work;
    if (!plan || inputField || loop) return;
    this.weight = plan.weight;
    this.inline = (code, trace) =>
      trace || code.isCold ? callOf(this, code, trace) : writeStep(this, settings, plan, code);
  }

  protected answer(flow: Flow, occasion: Occasion): Soon<boolean> {
    const { changesInput } = this;
    const given = flow.inputOf(this.settings);
    if (given === undefined) return true;
    const input = changesInput ? deepCopy(given) : given;
    const result = this.resultFor(scopeOf(input, changesInput ? copyOf(flow) : flow), occasion);
    if (result instanceof Promise) return result.then((late) => this.finish(flow, input, late));
    return this.finish(flow, input, result);
  }

  private resultFor(whole: Scope, occasion: Occasion): Soon<Value> {
    const { work, inputField, settings } = this;
    const input = inputField ? inputField.evaluate(whole) : whole.input;
    if (settings.loop) return this.looped(input, whole.earlier, occasion);
    return work.result(inputField ? scopeOf(input, whole.earlier) : whole, occasion);
  }

  private looped(list: Value, earlier: Earlier | null, occasion: Occasion): Soon<Value> {
    const { inputField = "Its input", passThrough } = this.settings;
    if (!Array.isArray(list)) {
      throw new Fault(
        "not_a_list",
        `${inputField} is not a list, so the step cannot go through it.`,
      );
    }
    occasion.run.budget?.spend(list.length);
    const results: Value[] = [];
    const next = (): Value => list[results.length] ?? null;
    const take = (result: Value): void =>
      void results.push(passThrough ? merged(next(), result) : result);
    const goOn = (): Soon<Value> => {
      while (results.length < list.length) {
        const taken = whenDone(this.work.result(scopeOf(next(), earlier), occasion), take);
        if (taken) return taken.then(goOn);
      }
      return results;
    };
    return goOn();
  }

  finish(flow: Flow, input: Value, result: Value): true {
    const { settings, outputPath } = this;
    let output = result;
    if (outputPath) insert((output = {}), outputPath, result);
    const isOverFacts = settings.passThrough && !settings.from && !this.changesInput;
    if (isOverFacts && isMembers(input) && isMembers(output)) {
      flow.change(input, output);
      flow.note(settings);
    } else {
      if (settings.passThrough) output = merged(input, output);
      flow.note(settings, output);
      flow.replace(output);
    }
    return true;
  }
}
