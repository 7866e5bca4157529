import type { Gap } from "@/lib/domain/rules/edit/gaps";
import type { Point } from "../canvas/layout";

/** What the editor is asking for. `at` is a point on the screen; `place` is where the node goes;
 * without one, it follows the selection. */
export type Prompt =
  | { kind: "add"; place?: Gap; at: Point }
  | { kind: "convert"; at: Point }
  | { kind: "link"; place?: Gap }
  | { kind: "own-leaf"; place?: Gap }
  | { kind: "shortcuts" };

export type Ask = (prompt: Prompt | null) => void;
