import { ExpressionError, placeIn } from "../../expression/error";
import { MAX_TOKENS } from "../../expression/limits";
import type { Span } from "../../expression/syntax/tree";

export interface Token extends Span {
  /** A template is a sign for each backtick, with `text`s and `${` … `}` between them. */
  type: "name" | "number" | "text" | "sign" | "end";
  text: string;
}

const TOKEN =
  /([ \t\n]+)|(\d[\d_]*(?:\.(?!\.)[\d_]*)?(?:e[+-]?\d+)?)|('[^']*'|"[^"]*")|(not in(?= )|(?:and|or|not|in)(?![\w$#]))|([A-Za-z_$#][\w$#]*)|\.\.|\?\?|[<>!=]=|[-+*/%^<>!=?:;,.()[\]{}`]/y;
const IN_TEMPLATE = /[^]*?(?=`|\$\{)/y;

/** `syntax` is for what ZEN cannot read either, and `limit` for what only Floe refuses. */
export function refuse(
  kind: "syntax" | "limit",
  reason: string,
  source: string,
  { start, end }: Span,
  hint?: string,
): never {
  throw new ExpressionError(kind, reason, placeIn(source, start, end), { hint });
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let at = 0;
  let template: "words" | "expression" | undefined;
  const take = (type: Token["type"], length: number, text = source.substr(at, length)): void => {
    tokens.push({ type, text, start: at, end: (at += length) });
  };
  const stop = (reason: string, hint?: string): never =>
    refuse("syntax", reason, source, { start: at, end: at + 1 }, hint);

  while (at < source.length) {
    if (tokens.length > MAX_TOKENS) {
      refuse("limit", `This has over ${MAX_TOKENS} words and signs`, source, { start: 0, end: 0 });
    }
    if (template === "words") {
      IN_TEMPLATE.lastIndex = at;
      take("text", (IN_TEMPLATE.exec(source) ?? stop("This template is never closed"))[0].length);
      template = source[at] === "`" ? undefined : "expression";
      take("sign", template ? 2 : 1);
      continue;
    }
    TOKEN.lastIndex = at;
    const [text, space, number, quoted, , name] =
      TOKEN.exec(source) ??
      (/['"]/.test(source.charAt(at))
        ? stop("This text is never closed", "End it as it begins.")
        : stop(
            `ZEN has no use for ${JSON.stringify(source[at])}`,
            "Write and, or and not as words.",
          ));
    if (space) at += text.length;
    else if (quoted) take("text", text.length, text.slice(1, -1));
    else take(number ? "number" : name ? "name" : "sign", text.length);
    if (text === "`" && template) stop("A template cannot hold another");
    if (text === "`" || (text === "}" && template)) template = "words";
  }
  take("end", 0);
  return tokens;
}
