import { ScrollText } from "lucide-react";
import { lazy } from "react";
import type { LeafView } from "../leaf-view";

export const ruleSetView: LeafView = {
  Icon: ScrollText,
  Editor: lazy(async () => ({ default: (await import("./rule-set-editor")).RuleSetEditor })),
  Comparison: lazy(async () => ({
    default: (await import("./rule-set-comparison")).RuleSetComparison,
  })),
};
