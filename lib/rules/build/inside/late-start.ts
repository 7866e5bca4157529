import { setUpLeaf } from "@engine/leaves/catalog";
import type { Leaf } from "@engine/leaves/define-leaf";
import type { LeafSetting, PreparedLeaf } from "@engine/leaves/leaf";
import { ownLeafClass } from "@engine/leaves/own-leaf";
import { scriptLimits } from "@engine/script/limits";
import { localSandbox } from "@engine/script/local-sandbox";
import type { Sandbox } from "@engine/script/sandbox";
import type { LinkedNode } from "@engine/tree/link/linked-node";
import type { LeafNode } from "@engine/tree/model";
import type { EngineOptions } from "@engine/tree/options";
import type { Program } from "@engine/tree/program";

type Step = (program: Program) => void;

/**
 * What cannot be saved, and is done when the module loads: the set-up of an application's leaves,
 * which may open connections, and the loading of the JavaScript sandbox.
 */
export class LateStart {
  /** It only notes that a leaf wants it. */
  readonly sandbox: Sandbox;
  private readonly steps: Step[] = [];
  private wantsSandbox = false;

  constructor(private readonly options: EngineOptions) {
    const local = localSandbox(scriptLimits(options.scripts).memoryMb);
    this.sandbox = {
      run: local.run,
      warmUp: async () => {
        this.wantsSandbox = true;
      },
    };
  }

  /** With these, the build checks a node's fields and runs none of the application's set-up. */
  optionsToBuildWith(): EngineOptions {
    const unprepared = (leaf: Leaf): Leaf => Object.create(leaf, { setup: { value: undefined } });
    const leaves = this.options.leaves && Array.from(new Set(this.options.leaves), unprepared);
    return { ...this.options, leaves };
  }

  takeOver(nodes: readonly LinkedNode[]): void {
    this.sandbox.warmUp = localSandbox(scriptLimits(this.options.scripts).memoryMb).warmUp;
    for (const { node, leaf } of nodes) {
      const own = this.options.leaves?.find(({ name }) => name === leaf?.name);
      if (!own || !leaf || node.type !== "leaf") continue;
      const { reads, writes, mayWait } = leaf.prepared;
      // Code for a node is written with a handler only if its leaf has one.
      const prepared = { reads, writes, mayWait, onError: own.onError && unset, run: unset };
      Object.assign(leaf, { prepared });
      this.steps.push(settingUp(own, { ...node }, prepared));
    }
  }

  hasOwnLeaves(): boolean {
    return this.steps.length > 0;
  }

  hasJavaScript(): boolean {
    return this.wantsSandbox;
  }

  starter(): Step {
    return inTurn(this.wantsSandbox ? [...this.steps, warming(this.sandbox)] : this.steps);
  }
}

function unset(): undefined {}

// Each of these is a function of its own, so that its closure holds no more than it needs.

function settingUp(leaf: Leaf, node: LeafNode, prepared: PreparedLeaf): Step {
  return () => {
    // An application's leaf reads nothing of the setting.
    Object.assign(prepared, setUpLeaf(ownLeafClass(leaf), node, {} as LeafSetting).prepared);
  };
}

function warming(sandbox: Sandbox): Step {
  return (program) => {
    const catalog = program["catalog"];
    catalog.warming = sandbox.warmUp().then(() => (catalog.warming = undefined));
  };
}

function inTurn(steps: readonly Step[]): Step {
  return (program) => steps.forEach((step) => step(program));
}
