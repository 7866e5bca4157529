import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import { actsSilently, isAction } from "@/lib/domain/rules/describe/actions";
import type { Verdict } from "@/lib/domain/rules/describe/outline";
import type { RuleNode } from "@engine/tree/model";
import { Ban, Check, CircleAlert, Minus, X } from "lucide-react";
import type { ReactNode } from "react";

const LOOKS: Record<Verdict, { word: string; tone: Tone; icon: ReactNode }> = {
  true: { word: "True", tone: "success", icon: <Check /> },
  false: { word: "False", tone: "warning", icon: <X /> },
  none: { word: "No answer", tone: "neutral", icon: <Minus /> },
  skipped: { word: "Skipped", tone: "neutral", icon: <Ban /> },
  failed: { word: "Failed", tone: "danger", icon: <CircleAlert /> },
};

const IDLE = { ...LOOKS.none, word: "Did not apply" };
const OF_AN_ACTION: typeof LOOKS = {
  ...LOOKS,
  true: { ...LOOKS.true, word: "Done" },
  false: IDLE,
  none: IDLE,
};

export function VerdictBadge({ verdict, node }: { verdict: Verdict; node?: RuleNode }): ReactNode {
  const shown = verdict === "none" && actsSilently(node) ? "true" : verdict;
  const { word, ...look } = (isAction(node) ? OF_AN_ACTION : LOOKS)[shown];
  return <Badge {...look}>{word}</Badge>;
}
