import { ExpressionError } from "@engine/expression/error";
import { clipped } from "@engine/words";
import { Source } from "@engine/zen/source";
import { refusal, type ModelNode } from "./model";

/** Why ZEN cannot read a source either. What only Floe cannot read refuses the model. */
export function mistakeIn(
  node: ModelNode,
  place: string,
  text: string,
  role: "value" | "cell",
): string | undefined {
  try {
    new Source(text, role, {});
    return undefined;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    if (error.kind !== "syntax") throw refusal(node, `${place}: ${error.message}`);
    return `${place} holds “${clipped(text, 60)}”, which ZEN cannot read (${error.reason})`;
  }
}
