import { hasOptimiser } from "../expression/optimise/optimise";
import { FunctionSource } from "../expression/optimise/source/function-source";
import { copyMembers, type Members } from "./copy";
import { isInstance } from "./instances";
import { Roam } from "./roam";

type Copy = (source: object) => Members;
type Maker = new () => Members;

const MOST_SHAPES = 8;
const MOST_KEYS = 200;

/** A constructor of plain objects that hold this many members without growing. */
function makerOf(room: number): Maker {
  // V8 counts a constructor's assignments, and later takes away the slots that its objects leave empty.
  const maker = new FunctionSource().link<Maker>(`function(){if(0){${"this.a=0;".repeat(room)}}}`);
  maker.prototype = Object.prototype;
  Object.assign(
    new maker(),
    Object.fromEntries(Array.from({ length: room }, (_, at) => [`a${at}`, 0])),
  );
  return maker;
}

function copyOfShape(keys: string[], kind: unknown, maker: Maker, otherwise: Copy): Copy {
  const code = new FunctionSource();
  const isOwn = `${code.constant(Object.prototype.hasOwnProperty)}.call(s,key)`;
  const other = `return ${code.constant(otherwise)}(s);`;
  const members = keys.map((key) => `c[${code.constant(key)}]=s[${code.constant(key)}];`);
  return code.link(
    `s=>{let n=0;for(const key in s)if(key!==${code.constant(keys)}[n++]||!${isOwn})${other}` +
      // An instance may have the same keys, and getters besides.
      `if(n!==${keys.length}||s.constructor!==${code.constant(kind)})${other}` +
      `const c=new ${code.constant(maker)};${members.join("")}return c}`,
  );
}

/**
 * Copies the records that come to one place, such as a rule's facts. That would be most of a small
 * rule's time, but they nearly always have the same keys, so each set of keys gets code of its own.
 */
export class Copier {
  /** The members, or a roam's facts, in a plain object. */
  copy: Copy = (source) => this.copyUnknown(source);
  private copies = 0;
  private maker: Maker | undefined;

  /** `room` is for the members that will be added. `check` sees what has no known shape. */
  constructor(
    private readonly room: number,
    private readonly check?: (source: object) => void,
  ) {}

  private copyUnknown(source: object): Members {
    if (source instanceof Roam) return source.toJSON();
    this.check?.(source);
    const copy = copyMembers(source);
    // A rule that runs once is not worth any code.
    if (this.copies > MOST_SHAPES || isInstance(source) || !hasOptimiser() || this.copies++ === 0)
      return copy;
    const keys = Object.keys(source);
    // A roam has no keys either.
    if (keys.length === 0 || keys.length > MOST_KEYS || keys.some((key) => key in Object.prototype))
      return copy;
    this.maker ??= makerOf(keys.length + this.room);
    const known = this.copy;
    this.copy = copyOfShape(keys, source.constructor, this.maker, known);
    return Object.assign(new this.maker(), copy);
  }
}
