import type { AnyNode, Class } from "acorn";
import { nameOf, type FunctionNode, type Piece, type Script } from "./script";

/** A function that is declared at the top of its script. */
export class TopFunction {
  readonly piece: () => Piece;

  constructor(
    readonly name: string,
    script: Script,
    node: FunctionNode,
  ) {
    this.piece = once(() => script.piece(node));
  }
}

export interface Member {
  /** A `maker` is the constructor or a field, which only `new` needs. `instanceof` needs a `test`. */
  role: "maker" | "method" | "static" | "test";
  /** Undefined if it is worked out, as `[Symbol.iterator]` is. */
  name: string | undefined;
  /** A method's function, or a getter's. */
  value: unknown;
  piece(): Piece;
}

/** A class that is declared at the top of its script. */
export class TopClass {
  /** Its source up to the body. */
  readonly head: string;
  readonly members: Member[] = [];
  /** Their values are taken as they are, and not worked out again. */
  readonly staticFields: string[] = [];
  /** Then its instances cannot be read from outside. */
  readonly hasPrivateFields: boolean;

  constructor(
    readonly name: string,
    script: Script,
    node: AnyNode & Class,
    readonly value: { prototype: object },
  ) {
    this.head = script.source.slice(node.start, node.body.start);
    const elements = node.body.body.filter((each) => each.type !== "StaticBlock");
    this.hasPrivateFields = elements.some(({ key }) => key.type === "PrivateIdentifier");
    for (const element of elements) {
      const [key] = element.computed ? [] : nameOf(element.key);
      const piece = once(() => script.piece(element));
      if (element.type === "PropertyDefinition" && element.static) {
        if (key) this.staticFields.push(key);
      } else if (element.type === "PropertyDefinition" || element.kind === "constructor") {
        this.members.push({ role: "maker", name: key, value: undefined, piece });
      } else {
        const holder = element.static ? value : value.prototype;
        const found = Object.getOwnPropertyDescriptor(holder, key ?? "");
        const staticRole = key === undefined ? "test" : "static";
        const role = element.static ? staticRole : "method";
        this.members.push({ role, name: key, value: found?.get ?? found?.value, piece });
      }
    }
  }
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}
