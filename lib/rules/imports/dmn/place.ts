import { ExpressionError } from "@engine/expression/error";
import { CellError } from "@engine/table/cells/cell-error";
import { clipped } from "@engine/words";
import { ImportError } from "../sheets/import-error";
import { FeelError, unsupported } from "./feel/feel-error";
import { textIn, type XmlElement } from "./xml";

/** Runs a translation, and names the place if it fails. */
export function at<T>(place: string, translate: () => T): T {
  try {
    return translate();
  } catch (error) {
    const isKnown = [FeelError, CellError, ExpressionError].some((kind) => error instanceof kind);
    throw isKnown ? new ImportError("unsupported", `${place}: ${(error as Error).message}`) : error;
  }
}

/** Translates an element's text, which has to be FEEL or a plain value in any language. */
export function translated<T>(element: XmlElement | undefined, translate: (feel: string) => T): T {
  const text = textIn(element);
  const language = element?.attributes.expressionLanguage ?? "feel";
  if (!/feel/i.test(language) && !/^([\w.]*|"[^"\\]*")$/.test(text))
    unsupported(`The language ${language}`);
  try {
    return translate(text);
  } catch (error) {
    throw error instanceof FeelError
      ? new FeelError(`In ${clipped(text, 60)}: ${error.message}`)
      : error;
  }
}
