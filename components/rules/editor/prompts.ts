import type { Place } from "@/lib/domain/rules/edit/edit";
import type { Point } from "../canvas/layout";

/** What the editor is asking for. `at` is a point on the screen; `place` is where the node goes;
 * without one, it follows the selection. */
export type Prompt =
  | { kind: "add"; place?: Place; at: Point }
  | { kind: "convert"; at: Point }
  | { kind: "link"; place?: Place }
  | { kind: "own-leaf"; place?: Place }
  | { kind: "shortcuts" };

export type Ask = (prompt: Prompt | null) => void;
