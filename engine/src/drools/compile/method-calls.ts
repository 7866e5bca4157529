import { builtInMethod, isObjectMethod, RETURN_TYPES } from "../java/methods";
import { accessedField } from "../java/properties";
import { kindOf } from "../java/types";
import { describe, failure, isFields, type Value } from "../java/value";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { compileBuilderCall } from "./builders";
import { located, runAll, type Code, type Runtime } from "./code";
import { checkPattern } from "./comparisons";
import { checkNotNumeric, noteEnumField } from "./constants";
import { compileContextArgument } from "./engine-calls";
import { compileExpression, convert } from "./expression";
import type { Invocation, MappedMethod } from "./mapped-methods";
import { compileHolder, shortValue, stopsAt } from "./members";
import { variableOf } from "./names";
import type { Scope } from "./scope";
import { unmapped } from "./uses";

type Call = ExpressionOf<"call">;

export function compileArguments({ args }: Call, scope: Scope): Code[] {
  return args.map((argument) => {
    // Whatever is handed a fact may read any of it.
    scope.watch(variableOf(argument, scope));
    return compileContextArgument(argument, scope) ?? compileExpression(argument, scope);
  });
}

/** `zip` for each of `zip`, `$zip` and `$p.getZip()`. */
export function argumentNames({ args }: { args: Expression[] }): string[] {
  return args.map((argument) => {
    if (argument.kind === "call") return accessedField(argument.name, "get", "is") ?? "";
    const name = argument.kind === "name" || argument.kind === "member" ? argument.name : "";
    return /^\$?\p{Ll}/u.test(name) && name !== "this" ? name.replace("$", "") : "";
  });
}

export function compileMethodCall(target: Expression, call: Call, scope: Scope): Code {
  const { name, at, onNull } = call;
  const { context } = scope;
  const general = context.methods.ofAnyClass(name);
  const ofClasses = context.methods.ofClasses(name, call.args.length);
  const got = call.args.length === 0 ? accessedField(name, "get", "is") : undefined;
  const set = call.args.length === 1 ? accessedField(name, "set") : undefined;
  const receiver = compileHolder(target, general?.gets ?? got, scope);
  const { type: owner } = receiver;
  const isDescribed = general !== undefined || hasMethod(owner, ofClasses, scope);
  const built = compileBuilderCall(receiver, call, scope);
  if (built) return built;

  const field = isDescribed ? undefined : (got ?? set);
  // A getter in a condition is the likeliest to compute its answer.
  const doubt = got && scope.setting.part === "condition" ? "guessed" : undefined;
  const fieldType = field && context.fieldType(owner, field, at, doubt);
  if (field) noteEnumField(receiver, field, at, scope);
  const args = compileArguments(call, scope).map((x) =>
    set ? convert(x, fieldType, at, scope) : x,
  );
  const [first] = args;
  if (first && /^(matches|split|replaceAll|replaceFirst)$/.test(name) && !isDescribed) {
    checkPattern(first, call);
  }

  const standard =
    enumMethod(call, receiver, args, scope) ?? standardMethod(call, args, owner, scope);
  if (isDescribed || !standard) {
    const state = isDescribed ? "described" : "lacking";
    const holder = kindOf(owner) ? "" : (owner ?? receiver.constant?.split(".").at(-2) ?? "");
    context.uses.note({
      kind: "method",
      owner: holder,
      name,
      at,
      state,
      arguments: argumentNames(call),
    });
  }
  scope.setting.reads.volatile ||= isDescribed && !general?.gets;
  const described = (self: Value, runtime: Runtime): MappedMethod | undefined => {
    const own = ofClasses.size > 0 ? ownMethod(self, owner, ofClasses, runtime) : undefined;
    return own ?? (isFields(self) || !(standard ?? general?.needsObject) ? general : undefined);
  };
  return {
    type: set ? owner : fieldType || (isDescribed ? undefined : RETURN_TYPES.get(name)),
    run: located(at, (frame, runtime) => {
      const self = receiver.run(frame, runtime);
      if (stopsAt(self, onNull)) return shortValue(self, onNull);
      if (self === null) throw failure(`Cannot call ${name}() on null. Test for null first.`);
      const values = runAll(args, frame, runtime);
      if (first && !set) checkNotNumeric(first, self);
      const method = described(self, runtime);
      if (method) return method.invoke(self, values, runtime);
      if (isFields(self) && !runtime.heap.typeOf(self) && !owner && ofClasses.size > 0) {
        const classes = [...ofClasses.keys()].join(" or ");
        const reason = `An object inside a fact names no class, so Floe cannot tell whether its ${name}() is that of ${classes}. Describe the type of the field that holds it.`;
        if (!standard) throw failure(reason);
        runtime.heap.guesses.add(reason);
      }
      const result = standard?.(self, values, runtime);
      if (result !== undefined) return result;
      if (isFields(self)) throw unmapped("method", name);
      throw failure(`Floe has no method ${name}() for ${describe(self)}.`);
    }),
  };
}

/** Whether an object of this type may have one of these methods. */
function hasMethod(
  type: string | undefined,
  methods: Map<string, MappedMethod>,
  { context }: Scope,
): boolean {
  if (type === undefined || methods.size === 0) return methods.size > 0;
  return context.classes.family(type).some((each) => context.methods.inherited(each, methods));
}

function ownMethod(
  self: Value,
  written: string | undefined,
  methods: Map<string, MappedMethod>,
  { heap }: Runtime,
): MappedMethod | undefined {
  const { classes } = heap;
  const type = isFields(self) ? (heap.typeOf(self) ?? classes.namedIn(self) ?? written) : undefined;
  const types = typeof self === "string" ? classes.enumsWith(self, written) : type ? [type] : [];
  const owner = types.flatMap((each) => classes.lineage(each)).find((each) => methods.has(each));
  return methods.get(owner ?? "");
}

/** An enum's constants are text, but their order is the one in which they are listed. */
function enumMethod(
  { name }: Call,
  receiver: Code,
  args: Code[],
  { context }: Scope,
): Invocation | undefined {
  const { classes } = context;
  const type = receiver.type ?? args[0]?.type;
  if (!classes.hasEnums || kindOf(type)) return undefined;
  if (name === "ordinal" && args.length === 0) return (self) => classes.ordinal(self, type);
  if (name !== "compareTo" || args.length !== 1) return undefined;
  const usual = builtInMethod(name, 1);
  return (self, values, { heap }) =>
    classes.distance(self, values[0], type) ?? usual?.(self, values, heap);
}

/** A getter, a setter or one of Java's own methods, unless the receiver's type rules that out. */
function standardMethod(
  call: Call,
  args: Code[],
  type: string | undefined,
  scope: Scope,
): Invocation | undefined {
  const { name } = call;
  const [first] = args;
  const byPosition = name === "remove" && /^(int|short)$/.test(first?.type ?? "");
  const builtIn = builtInMethod(name, args.length);
  const removeAt = byPosition ? builtInMethod("removeAt", 1) : undefined;
  const { classes } = scope.context;
  // A record's accessors have the bare names of its fields.
  const isAccessor = !first && classes.field(type, scope.context.property(name)) !== undefined;
  const verbs = args.length === 1 ? ["set"] : args.length ? [] : ["get", "is"];
  const field = accessedField(name, ...verbs) ?? (isAccessor && name !== "name" ? name : undefined);
  if (field === undefined) {
    const isApplications =
      type !== undefined && !kindOf(type) && !isObjectMethod(name, args.length);
    // An enum is text, whatever its type is called.
    if (!builtIn || (isApplications && name !== "name")) return undefined;
    const own = isAccessor ? scope.context.property(name) : undefined;
    return (self, values, { heap }) => {
      if (own && isFields(self)) return own.read(self, heap, type);
      return ((Array.isArray(self) && removeAt) || builtIn)(self, values, heap);
    };
  }
  const property = scope.context.property(field);
  return (self, values, { heap }) => {
    if (!isFields(self)) {
      const ofEnum = first ? undefined : classes.enumField(self, property, heap, type);
      return ofEnum === undefined ? builtIn?.(self, values, heap) : ofEnum;
    }
    if (!first) {
      const isOwn =
        !builtIn ||
        property.keyIn(heap.view(self)) !== undefined ||
        classes.field(heap.typeOf(self) ?? type, property) !== undefined;
      const answer = isOwn ? undefined : builtIn(self, values, heap);
      return answer === undefined ? property.read(self, heap, type) : answer;
    }
    if (first.constant) checkNotNumeric(first, property.stored(self, heap));
    property.write(self, values[0], heap);
    return self;
  };
}
