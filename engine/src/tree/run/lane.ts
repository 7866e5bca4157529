import { isObject } from "../../json";
import type { Copier } from "../../roam/copier";
import { codeOf, PLAIN } from "../compile/compile";
import type { LinkedNode, LinkedRule } from "../link/linked-node";
import type { RuleIndex } from "../link/rule-index";
import type { ProgramOptions } from "../options";
import type { RuleRun, RunRequest } from "../request";
import { copierOf, failed, resultOf, unlessFailed } from "./execute";
import { Failure } from "./failure";
import { Occasion } from "./occasion";
import { STATES, type Outcome } from "./outcome";
import { Run } from "./run";
import { running } from "./running";

const NO_FACTS = {};

/** A rule with all that its runs need in hand. */
interface Track {
  readonly id: number;
  readonly version: number | undefined;
  readonly root: LinkedNode;
  readonly copier: Copier;
  readonly run: Run;
}

/**
 * Making a run's state takes longer than a small rule does. A rule that hands its run to no one,
 * asked for nothing but its answer, uses the same state again and again.
 */
export class Lane {
  /** By id or scene. Null for a rule that must take the usual way. */
  private readonly tracks = new Map<number | string, Track | null>();
  private trigger: unknown = undefined;
  private track: Track | null = null;
  private isBusy = false;

  constructor(
    private readonly rules: RuleIndex,
    private readonly options: ProgramOptions,
  ) {}

  /** Undefined if this is no case for it, which includes a request that is not valid. */
  runSync(request: RunRequest): RuleRun[] | undefined {
    const { facts, ts } = request;
    if (this.isBusy || !isObject(facts) || !isBare(request)) return;
    const trigger = request.id ?? request.scene;
    const track = trigger === this.trigger ? this.track : this.switchTo(request, trigger);
    if (track === null) return undefined;
    const { run } = track;
    const data = track.copier.copy(facts);
    const outer = running.run;
    run.restart(ts);
    running.run = run;
    this.isBusy = true;
    try {
      const state = STATES[codeOf(track.root, PLAIN)(run, undefined, data) as Outcome];
      if (run.logs) return [resultOf(run.holding(data), state)];
      const { id, version } = track;
      return [
        version === undefined ? { id, state, facts: data } : { id, state, facts: data, version },
      ];
    } catch (error) {
      return unlessFailed([failed(run.holding(data), Failure.of(error, track.root.node.id))]);
    } finally {
      running.run = outer;
      this.isBusy = false;
      run.startOver(NO_FACTS);
    }
  }

  private switchTo({ id, scene }: RunRequest, trigger: number | string | undefined): Track | null {
    this.trigger = trigger;
    this.track = trigger === undefined ? null : (this.tracks.get(trigger) ?? null);
    if (trigger === undefined || this.track || this.tracks.has(trigger)) return this.track;
    const found = id ? [this.rules.runnable(id)] : this.rules.ofScene(scene ?? "");
    // Only what exists is kept, or requests could fill the map.
    if (found[0]) this.tracks.set(trigger, (this.track = found[1] ? null : this.trackOf(found[0])));
    return this.track;
  }

  private trackOf({ rule, root }: LinkedRule): Track | null {
    const { rules, options } = this;
    // An error handler is given the run's roam, and may keep it.
    if (!root?.isSelfContained || rule.debug || rule.window || options.onError) return null;
    const run = new Run(new Occasion({}, rules, options), rule, NO_FACTS);
    return { id: rule.id, version: options.version, root, copier: copierOf(root), run };
  }
}

function isBare(request: RunRequest): boolean {
  const { id, scene, ts } = request;
  const hasTrigger =
    id === undefined
      ? typeof scene === "string"
      : typeof id === "number" && id > 0 && scene === undefined;
  return (
    hasTrigger &&
    (ts === undefined || Number.isFinite(ts)) &&
    request.nid === undefined &&
    request.timeoutMs === undefined &&
    request.signal === undefined &&
    !request.explain &&
    !request.traceId
  );
}
