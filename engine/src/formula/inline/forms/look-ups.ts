import { writeExpression } from "../../../expression/optimise/expressions";
import { meter } from "../../../expression/optimise/helpers/general";
import {
  boxed,
  held,
  lowered,
  wholeNumber,
  type Known,
  type Plain,
} from "../../../expression/optimise/known";
import { choose } from "../../../expression/optimise/slots";
import type { Writer } from "../../../expression/optimise/writer";
import type { Application, Expression } from "../../../expression/syntax/tree";
import { Columns } from "../columns";
import { argumentsOf, nameOf } from "../nodes";
import { isSame } from "../compare";
import { pathOf } from "../facts";
import { failIf, unhandled } from "../failing";
import { LookUpSite, NOT_FOUND, type Case } from "../helpers/look-up-site";

type LookUp = (w: Writer, node: Application) => Known | undefined;

function isFixed(node: Expression): boolean {
  return node.type === "constant" || argumentsOf(node, "shared") !== undefined;
}

function caseSource(w: Writer, sought: string, { equal, above, below }: Case): string {
  if (equal !== undefined) return `${sought}===${w.constant(equal)}`;
  const [from, to] = [w.constant(above), w.constant(below)];
  return `typeof ${sought}==="number"&&${sought}>${from}&&${sought}<${to}`;
}

function inFixedLists(w: Writer, { operation, args }: Application, isExact: boolean): Known {
  const [sought, ...others] = args.map((arg) => boxed(w, writeExpression(w, arg)));
  const values = args.slice(1).flatMap((arg) => (arg.type === "constant" ? [arg.value] : []));
  const list = values.length === others.length ? w.constant(values) : `[${others.join()}]`;
  const site = new LookUpSite(operation, w.options, isExact);
  const cases = values.length === others.length ? site.cases(values) : [];
  const chain = cases.map((each) => `${caseSource(w, sought!, each)}?${w.constant(each.answer)}:`);
  const found: Plain = { kind: "any", js: w.hold(`${chain.join("")}undefined`, "let") };
  w.cost(40 + Math.max(0, ...cases.map(({ steps }) => steps)));
  w.branch(`if(${found.js}===undefined)`, () => {
    w.line(`${found.js}=${w.constant(site)}.find(${sought},${list});`);
    w.guard(`${found.js}!==undefined`);
    w.charge(`${w.constant(meter)}.steps`);
  });
  failIf(w, "not found", `${found.js}===${w.constant(NOT_FOUND)}`);
  return found;
}

/** An exact search through a list among the facts. It reads on, as a later item may be an error. */
function inFacts(w: Writer, { args }: Application, givesPosition: boolean): Known | undefined {
  const [value, list, results, otherwise] = args;
  if (!value || !list || args.length > (givesPosition ? 2 : 4)) return undefined;
  const sought = lowered(writeExpression(w, value));
  if (list.type === "apply" && nameOf(list) === "fact")
    failIf(w, "missing", `${w.fact(pathOf(list).keys).js}===null`);
  const columns = new Columns(w);
  const [key, result] = [columns.list(list), results && columns.list(results)];
  const standIn = otherwise && unhandled(w, () => writeExpression(w, otherwise));
  // What cannot be looked for is an error even in an empty list.
  if (sought.constant === undefined) isSame(w, sought, sought);
  else if (typeof sought.constant === "object") w.leave();
  const found = w.hold("undefined", "let");
  columns.forEach((at) => {
    const isMatch = w.hold(isSame(w, key(), sought));
    const answer = result ? boxed(w, result()) : `${at}+1`;
    w.line(`if(${isMatch}&&${found}===undefined)${found}=${answer};`);
  });
  const hit = (): Known => (result ? held(w, "any", found) : wholeNumber(w, found));
  if (standIn && typeof standIn.constant !== "object")
    return choose(w, `${found}!==undefined`, hit, () => standIn);
  if (standIn) w.guard(`${found}!==undefined`);
  failIf(w, "not found", `${found}===undefined`);
  return hit();
}

function lookUp(isExact: (args: Expression[]) => boolean, search?: LookUp): LookUp {
  return (w, node) =>
    node.args.slice(1).every(isFixed)
      ? inFixedLists(w, node, isExact(node.args))
      : search?.(w, node);
}

function isConstant(node: Expression | undefined, ...values: unknown[]): boolean {
  return node?.type === "constant" && values.includes(node.value);
}

export const LOOK_UPS: Record<string, LookUp> = {
  XLOOKUP: lookUp(
    (args) => args.length <= 4,
    (w, node) => inFacts(w, node, false),
  ),
  XMATCH: lookUp(
    (args) => args.length === 2,
    (w, node) => inFacts(w, node, true),
  ),
  MATCH: lookUp((args) => isConstant(args[2], 0)),
  VLOOKUP: lookUp((args) => isConstant(args[3], 0, false)),
  LOOKUP: lookUp(() => false),
};
