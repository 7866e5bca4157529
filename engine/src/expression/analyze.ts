import { unknownFunctionHint } from "./builtins/nearest";
import type { Unit } from "./compile/context";
import { otherFunctionNames, resolveFunction } from "./compile/resolve";
import { calleeName, namesBoundBy, survey } from "./compile/survey";
import { AVIATOR, prepare } from "./compile/unit";
import { ExpressionError, placeIn } from "./error";
import type { ExpressionOptions } from "./options";
import { accepts, arityMessage } from "./runtime/calls";
import type { Assignment, Block, Call, Expression, Path, Span, SyntaxNode } from "./syntax/tree";
import { childrenOf, pathName } from "./syntax/walk";

export interface Analysis {
  /** The paths of the facts that it may read, in order of appearance. */
  reads: string[];
  /** The paths of the facts that it visibly assigns or changes. */
  writes: string[];
  /** It may assign or change a fact, visibly or through another name for it. */
  mayWrite: boolean;
  /** It uses `eval`, so it may read and write more than is listed. */
  opaque: boolean;
  /** What will fail when it is reached. */
  problems: ExpressionError[];
  /** The functions that it calls and that nobody here has declared. Each is also a problem. */
  unknownFunctions: string[];
}

const MAX_PROBLEMS = 20;

/** Follows the script's own names block by block. Every other name is a fact. */
class Analyzer {
  readonly reads = new Set<string>();
  readonly writes = new Set<string>();
  readonly unknownFunctions = new Set<string>();
  readonly problems: ExpressionError[] = [];
  private readonly scopes: Set<string>[] = [];
  private readonly assigned = new Set<string>();
  private readonly topLevel: Set<SyntaxNode>;

  constructor(private readonly unit: Unit) {
    this.topLevel = new Set(unit.tree.body);
  }

  visit(node: SyntaxNode): void {
    switch (node.type) {
      case "path":
        if (this.isFact(node) && !this.assigned.has(node.keys[0]))
          this.reads.add(pathName(node.keys));
        return;
      case "malformed":
        return this.report(node, node.reason, () => "For the signs themselves, write \\#{.");
      case "call":
        return this.visitCall(node);
      case "assign":
        return this.visitAssignment(node);
      case "let":
      case "fn":
        this.visit(node.value);
        this.scopes.at(-1)?.add(node.name);
        return;
      case "for":
        this.visit(node.sequence);
        return this.visitWithin(node.names, [node.body]);
      case "block":
      case "lambda":
      case "try":
        return this.visitWithin(namesBoundBy(node), childrenOf(node));
      default:
        for (const child of childrenOf(node)) this.visit(child);
    }
  }

  private visitWithin(names: string[], nodes: SyntaxNode[]): void {
    this.scopes.push(new Set(names));
    for (const node of nodes) this.visit(node);
    this.scopes.pop();
  }

  private isFact({ keys: [root] }: Path): boolean {
    if (this.unit.survey.functions.has(root) || /^\$\d+$/.test(root)) return false;
    return !this.scopes.some((names) => names.has(root));
  }

  private noteWrite(target: Expression): void {
    if (target.type === "index" || target.type === "member") this.noteWrite(target.target);
    else if (target.type === "path" && this.isFact(target)) this.writes.add(pathName(target.keys));
  }

  private visitAssignment(node: Assignment): void {
    if (node.target.type !== "path") this.visit(node.target);
    this.visit(node.value);
    this.noteWrite(node.target);
    // Only an assignment that always runs hides the fact from what follows.
    if (this.topLevel.has(node)) for (const name of namesBoundBy(node)) this.assigned.add(name);
  }

  private visitCall(node: Call): void {
    const { options, survey } = this.unit;
    const { callee, args } = node;
    const known = resolveFunction(calleeName(node) ?? "", options, survey);
    if (callee.type !== "path") this.visit(callee);
    else if (!known) this.checkDeclared(callee);
    else if (
      !known.mayBeShadowed &&
      !args.some(({ type }) => type === "spread") &&
      !accepts(known.callable, args.length)
    ) {
      this.report(
        node,
        arityMessage(known.callable, args.length),
        () => `Write ${known.builtin?.signature}.`,
      );
    }
    args.forEach((arg, at) => {
      if (arg.type === "path" && known?.builtin?.takesFunctionAt(at)) {
        if (!resolveFunction(pathName(arg.keys), options, survey)) this.checkDeclared(arg);
      } else this.visit(arg);
      if (arg.type === "path" && at === 0 && known?.builtin?.mutates) this.noteWrite(arg);
    });
  }

  private checkDeclared(node: Path): void {
    const { options, survey } = this.unit;
    if (survey.evaluates || survey.declared.has(node.keys[0])) return;
    const name = pathName(node.keys);
    this.unknownFunctions.add(name);
    this.report(node, `There is no function ${name}`, () =>
      unknownFunctionHint(name, otherFunctionNames(options, survey)),
    );
  }

  private report({ start, end }: Span, reason: string, advise: () => string): void {
    if (this.problems.length >= MAX_PROBLEMS) return;
    const place = placeIn(this.unit.source, start, end);
    this.problems.push(new ExpressionError("runtime", reason, place, { hint: advise() }));
  }
}

/**
 * What can be told without running. Bad syntax throws. A tree has no text, so problems found in
 * one carry offsets but no true line and column.
 */
export function analyze(source: string | Block, options: ExpressionOptions = {}): Analysis {
  const unit =
    typeof source === "string"
      ? prepare(source, options)
      : { source: "", tree: source, options, survey: survey(source), spelling: AVIATOR };
  const analyzer = new Analyzer(unit);
  analyzer.visit(unit.tree);
  return {
    reads: [...analyzer.reads],
    writes: [...analyzer.writes],
    mayWrite: unit.survey.mutates || analyzer.writes.size > 0,
    opaque: unit.survey.evaluates,
    problems: analyzer.problems,
    unknownFunctions: [...analyzer.unknownFunctions],
  };
}
