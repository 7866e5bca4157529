import type { JsonObject } from "@engine/json";
import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { LeafEditorProps } from "./leaf-editor";

/** How one built-in class of leaf is shown and edited. */
export interface LeafView {
  Icon: LucideIcon;
  /** A large editor is `lazy`, so that only the rules that need it load it. */
  Editor: ComponentType<LeafEditorProps>;
  /** Shows a change that is too large for a sentence. A new leaf has no `before`. */
  Comparison?: ComponentType<{ before?: JsonObject; after: JsonObject }>;
}
