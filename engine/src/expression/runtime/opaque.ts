/** The language's own objects. Their JavaScript properties are out of a script's reach. */
export abstract class Opaque {
  /** What `type(x)` answers. */
  abstract readonly typeName: string;
}
