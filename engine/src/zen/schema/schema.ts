import { spendBudget } from "../../budget";
import { isObject, type Json } from "../../json";
import { SetupError, type LeafProblem } from "../../leaves/setup-error";
import { readPath } from "../../roam/path";
import { Fault, messageOf } from "../../tree/fault";
import { allOf, KEYWORDS, type Check } from "./keywords";

const MOST_DEPTH = 200;
const MOST_REFERENCES = 1_000_000;
const UNCHECKED = /^(patternProperties|propertyNames|dependencies|additionalItems|contains)$/;
const UNCHECKED_FORMATS = /^(time|idn-.*|hostname|ipv[46]|[ui]ri.*|.*json-pointer|regex)$/;

/** A JSON Schema of draft 7, as a model's request and response may have. */
export class Schema {
  readonly warnings: LeafProblem[] = [];
  private readonly whole: Json;
  private readonly check: Check;
  private readonly targets = new Map<string, Check | undefined>();
  private depth = 0;
  private followed = 0;

  constructor(text: string) {
    try {
      this.whole = JSON.parse(text) as Json;
      this.check = this.read(this.whole);
    } catch (error) {
      const message = `The schema cannot be read: ${messageOf(error)}`;
      throw new SetupError([{ field: "step", message }]);
    }
  }

  mistakeIn(value: unknown): string | undefined {
    this.depth = this.followed = 0;
    return this.check(value)?.replace(/^ /, "it ").replace(/^\./, "");
  }

  private read(schema: Json): Check {
    if (typeof schema === "boolean") return () => (schema ? undefined : " is not allowed");
    if (!isObject(schema)) throw new TypeError(`${JSON.stringify(schema)} is no schema.`);
    if (typeof schema.$ref === "string") return this.follow(schema.$ref);
    const checks = Object.entries(schema).flatMap(([word, wanted]) => {
      if (UNCHECKED.test(word)) this.warn(word);
      if (word === "format" && UNCHECKED_FORMATS.test(String(wanted)))
        this.warn(`the format ${wanted}`);
      if (!Object.hasOwn(KEYWORDS, word)) return [];
      return KEYWORDS[word]!(wanted as never, (inner) => this.read(inner), schema);
    });
    return allOf(checks);
  }

  private warn(what: string): void {
    const message = `Floe does not check ${what} in a schema.`;
    if (this.warnings.some((warning) => warning.message === message)) return;
    this.warnings.push({ code: "unchecked", field: "step", message });
  }

  private follow(reference: string): Check {
    const { targets } = this;
    if (!/^#(\/|$)/.test(reference)) throw new TypeError(`${reference} is no place in it.`);
    if (!targets.has(reference)) {
      const keys = decodeURIComponent(reference).split("/").slice(1);
      const path = keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
      targets.set(reference, undefined);
      targets.set(reference, this.read(readPath(this.whole, path) as Json));
    }
    return (value) => {
      spendBudget(1);
      if (++this.depth > MOST_DEPTH || ++this.followed > MOST_REFERENCES) {
        throw new Fault("schema", `The schema follows ${reference} too often. Simplify it.`);
      }
      const mistake = targets.get(reference)?.(value);
      this.depth--;
      return mistake;
    };
  }
}
