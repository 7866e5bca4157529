import { spend } from "../../expression/runtime/run";
import { Opaque, type Value } from "../../expression/runtime/value";

export interface FormParameter {
  name: string;
  isOptional?: boolean;
  /** The argument as the function wants it, or undefined if it cannot be that. */
  take(value: Value): Value | undefined;
}

/** One way to call a function. */
export interface Form {
  params: readonly FormParameter[];
  /** The last parameter takes all further arguments: as its list if there are several, or always. */
  rest?: "list" | "items";
  run(...args: never[]): Value | undefined;
}

export class FeelFunction extends Opaque {
  readonly typeName = "function";

  constructor(readonly forms: readonly Form[]) {
    super();
  }

  override toString(): string {
    return `function(${this.forms[0]?.params.map(({ name }) => name).join(", ")})`;
  }
}

/** The arguments in the order of the parameters, or undefined if they do not suit the form. */
export function arranged(
  { params, rest }: Form,
  names: readonly string[] | null,
  args: Value[],
): (Value | undefined)[] | undefined {
  if (names) {
    if (!names.every((given) => params.some(({ name }) => name === given))) return undefined;
    return params.map(({ name, isOptional }) => {
      const at = names.indexOf(name);
      if (at < 0) return isOptional ? undefined : null;
      return rest === "items" && name === params.at(-1)?.name ? [args[at] ?? null] : args[at];
    });
  }
  if (args.length < params.filter(({ isOptional }) => !isOptional).length) return undefined;
  const last = params.length - 1;
  if (rest === "items" || (rest && args.length > 1))
    return [...args.slice(0, last), args.slice(last)];
  return args.length > params.length ? undefined : args;
}

/** Null for what is no function, and for arguments that suit none of its forms. */
export function invoke(called: Value, names: readonly string[] | null, ...args: Value[]): Value {
  if (!(called instanceof FeelFunction)) return null;
  spend(1);
  for (const form of called.forms) {
    const given = arranged(form, names, args);
    const taken = given?.map((arg, at) => (arg === undefined ? arg : form.params[at]!.take(arg)));
    if (taken?.every((arg, at) => arg !== undefined || given?.[at] === undefined))
      return form.run(...(taken as never[])) ?? null;
  }
  return null;
}
