import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Turn } from "@/lib/domain/rules/edit/gaps";
import { armsOf } from "@/lib/domain/rules/edit/if";
import { isGuardPlace } from "@/lib/domain/rules/edit/places";
import type { Answer, GroupNode, RuleNode } from "@engine/tree/model";
import type { Spot } from "../spots";
import { answersIn, answersInTime, answersPastGuard, endingsOf } from "./answers";
import type { Answers, AnswersOf } from "./answers";
import { chain, joined, passing, stop } from "./shapes";
import type { Role, Shape, Side, StopShape } from "./shapes";

/** The side on which "no answer" leaves. Undefined where nothing depends on the answer at all. */
type Asked = Side | undefined;

/** Below this, a branch is one card, as if collapsed. */
const DEEPEST = 80;

/** The flow of a tree, between its start and its end. */
export function shapeOf(draft: Draft, root: Spot): Shape {
  const inner = joined(new Shaper(draft).node(root, undefined));
  const isOpen = runsRightThrough(root);
  const before = isOpen || !root.node ? [] : [slotPast("start", root)];
  const after = isOpen ? [] : [passing("slot", root, "yes", "root")];
  return chain("yes", [passing("start", root), ...before, inner, ...after, passing("end", root)]);
}

/** Whether a group's own first and last places are on every way through it. */
function runsRightThrough({ node, hidden }: Spot): boolean {
  if (node?.type !== "group" || node.relation === "and" || node.relation === "any") return false;
  const hasTurn = node.window || node.off || node.onError || node.guard !== undefined;
  return !hasTurn && !node.each && !node.parallel && hidden === 0;
}

function sideOf(answer: Answer, asked: Asked): Side {
  if (answer === "NONE") return asked ?? "yes";
  return answer === "TRUE" ? "yes" : "no";
}

/** The one side on which all of these answers leave, if there is one. */
function soleSide(answers: Answers, asked: Asked): Side | undefined {
  const sides = new Set(answers.map((answer) => sideOf(answer, asked)));
  return asked === undefined ? "yes" : sides.size > 1 ? undefined : ([...sides][0] ?? asked);
}

function answering(role: Role, spot: Spot, answers: Answers, asked: Asked): StopShape {
  const on = (side: Side): Answers => answers.filter((answer) => sideOf(answer, asked) === side);
  return stop(role, spot, { yes: on("yes"), no: on("no") });
}

/** Lets the ways through `inner` meet, and only then parts them by the node's answer. */
function checked(inner: Shape, spot: Spot, answers: Answers, asked: Asked): Shape {
  if (asked === undefined) return inner;
  const side = soleSide(answers, asked);
  const last = side ? passing("slot", spot, side) : answering("check", spot, answers, asked);
  return chain("yes", [joined(inner), last]);
}

function slot(spot: Spot, at: number, side: Side = "yes"): StopShape {
  return passing("slot", spot, side, { parent: spot.id, slot: at });
}

function slotPast(past: Turn, spot: Spot, side: Side = "yes"): StopShape {
  return passing("slot", spot, side, { id: spot.id, place: spot.place, past });
}

function stepsUnder({ kids }: Spot): Spot[] {
  return kids.filter(({ place }) => !isGuardPlace(place));
}

function isCard(shape: Shape | undefined): shape is StopShape {
  return shape?.kind === "stop" && shape.role === "card";
}

function onlyIf(test: Shape, parts: Shape[]): Shape {
  return isCard(test) ? { kind: "turn", test, parts } : chain("yes", [test, ...parts]);
}

/** Conditions stay in a column, and what they lead to goes beside the last of them. */
function allOf(parts: Shape[]): Shape {
  const isTest = (part: Shape): boolean =>
    isCard(part) && part.spot.node?.type === "leaf" && part.spot.node.kind === "flow";
  const isSlot = (part: Shape): boolean => part.kind === "stop" && part.role === "slot";
  const action = parts.findIndex((part) => !isTest(part) && !isSlot(part));
  const test = parts[action - 2];
  if (!test) return chain("yes", parts);
  return chain("yes", [...parts.slice(0, action - 2), onlyIf(test, parts.slice(action - 1))]);
}

/** Follows the order in which the engine runs a node: window, guard, body, error, inverse. */
class Shaper {
  readonly #answersOf: AnswersOf;

  constructor(private readonly draft: Draft) {
    this.#answersOf = answersIn(draft);
  }

  node(spot: Spot, asked: Asked): Shape {
    const { node } = spot;
    const isPlainOff = node?.off && spot.kids.length === 0;
    if (!node || spot.repeat || spot.hidden > 0 || spot.depth > DEEPEST || isPlainOff) {
      return answering("card", spot, this.#answersOf(spot.id), asked);
    }
    const inner = this.#inTime(spot, node, asked);
    if (!node.off && !node.window) return inner;
    const through = asked === "yes" ? "no" : "yes";
    const ways = { [asked ?? "no"]: ["skipped"], [through]: node.off ? [] : ["on"] };
    return chain(through, [stop("gate", spot, ways), slotPast("window", spot, through), inner]);
  }

  #inTime(spot: Spot, node: RuleNode, asked: Asked): Shape {
    if (!node.onError || node.onError === "SHUT_DOWN" || spot.kids.length === 0) {
      return this.#guarded(spot, node, asked);
    }
    const net = stop("catch", spot, { yes: ["on"], no: ["error"] });
    const inner = chain("yes", [
      net,
      slotPast("error", spot),
      this.#guarded(spot, node, undefined),
    ]);
    return checked(inner, spot, answersInTime(node, this.#answersOf), asked);
  }

  #guarded(spot: Spot, node: RuleNode, asked: Asked): Shape {
    const isPlain = node.guard === undefined && !node.window && !node.off;
    const answers = isPlain ? this.#answersOf(node.id) : answersPastGuard(node, this.#answersOf);
    const body =
      node.type === "leaf"
        ? answering("card", spot, answers, asked)
        : this.#group(spot, node, answers, asked);
    const guard = node.guard === undefined ? undefined : spot.kids[0];
    return guard ? onlyIf(this.node(guard, "yes"), [slotPast("guard", spot), body]) : body;
  }

  #group(spot: Spot, node: GroupNode, answers: Answers, asked: Asked): Shape {
    const framed = (inner: Shape): Shape =>
      spot.parent && !node.each ? { kind: "frame", spot, inner } : inner;
    const isAltered = node.inverse || node.onError || (node.guard !== undefined && asked === "no");
    const open = asked && !isAltered && !node.each && !node.parallel;
    const direct = open ? this.#headed(spot, node, asked) : undefined;
    if (direct) return framed(direct);
    return checked(framed(this.#whole(spot, node)), spot, answers, asked);
  }

  /** A group whose answer nothing inside it needs to tell. */
  #whole(spot: Spot, node: GroupNode): Shape {
    if (node.each) {
      const head = stop("heading", spot, { yes: ["item"], no: ["done"] });
      return { kind: "loop", head, body: this.#inOrder(spot, node, undefined, "yes") };
    }
    const head = passing("heading", spot);
    const steps = stepsUnder(spot);
    if (!node.parallel || steps.length === 0) {
      return chain("yes", [head, this.#body(spot, node, undefined, "yes")]);
    }
    const branches = steps.map((kid, at) =>
      chain("yes", [slot(spot, at), this.node(kid, undefined)]),
    );
    const join = { ...slot(spot, steps.length), role: "join" as const };
    return { kind: "fork", head, branches, join };
  }

  /** Undefined if getting past the last node does not settle the group's answer. */
  #headed(spot: Spot, node: GroupNode, asked: Side): Shape | undefined {
    const end = soleSide(endingsOf(node, this.#answersOf), asked);
    return end && chain("yes", [passing("heading", spot), this.#body(spot, node, asked, end)]);
  }

  #body(spot: Spot, node: GroupNode, asked: Asked, end: Side): Shape {
    return this.#branching(spot, node, asked) ?? this.#inOrder(spot, node, asked, end);
  }

  #inOrder(spot: Spot, { relation }: GroupNode, asked: Asked, end: Side): Shape {
    const through = relation === "any" ? "no" : "yes";
    const steps = stepsUnder(spot);
    const last = steps.at(-1);
    // Nothing can follow a last resort, so it has no place after it.
    const isLastResort =
      relation === "any" && last && this.#answersOf(last.id).every((answer) => answer === "TRUE");
    const parts = steps.flatMap((kid, at) => {
      const isDecisive = relation === "and" || relation === "any";
      if (!isDecisive) return [slot(spot, at), joined(this.node(kid, undefined))];
      const isIgnored = isLastResort && kid === last && !asked;
      return [slot(spot, at, through), this.node(kid, isIgnored ? undefined : through)];
    });
    if (!isLastResort) parts.push(slot(spot, steps.length, end));
    return relation === "and" ? allOf(parts) : chain(through, parts);
  }

  /** An If shows its condition and the nodes of its arms, but not the groups that hold them. */
  #branching(spot: Spot, node: GroupNode, asked: Asked): Shape | undefined {
    const [then, otherwise] = stepsUnder(spot);
    const arms = armsOf(this.draft, node);
    const condition = then?.kids[0];
    if (!arms || !condition || !otherwise || otherwise.repeat || otherwise.hidden > 0) return;
    const test = this.node(condition, "yes");
    const yes = onlyIf(test, [this.#arm(then, arms.then, "then", "yes")]);
    const endings = endingsOf(arms.otherwise, this.#answersOf);
    // After a No, an Otherwise with no answer makes the If false.
    const side = soleSide(endings, asked && "no");
    const arm = this.#arm(otherwise, arms.otherwise, "otherwise", side ?? "yes");
    const below = side ? arm : checked(arm, otherwise, endings, "no");
    // A wide Otherwise goes under the Then, which it would push far from its condition.
    const isWide = otherwise.kids.some(({ kids }) => kids.length > 0);
    if (asked || isWide || yes.kind !== "turn") return chain("no", [yes, below]);
    return { ...yes, below };
  }

  #arm(spot: Spot, node: GroupNode, arm: StopShape["arm"], end: Side): Shape {
    if (node.children.length === 0) return { ...slot(spot, 0, end), arm };
    return this.#inOrder(spot, node, undefined, end);
  }
}
