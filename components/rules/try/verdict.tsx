import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { Verdict } from "@/lib/domain/rules/describe/outline";
import { Ban, Check, CircleAlert, Minus, X } from "lucide-react";
import type { ReactNode } from "react";

const LOOKS: Record<Verdict, { word: string; tone: Tone; icon: ReactNode }> = {
  true: { word: "True", tone: "success", icon: <Check /> },
  false: { word: "False", tone: "warning", icon: <X /> },
  none: { word: "No answer", tone: "neutral", icon: <Minus /> },
  skipped: { word: "Skipped", tone: "neutral", icon: <Ban /> },
  failed: { word: "Failed", tone: "danger", icon: <CircleAlert /> },
};

export function VerdictBadge({ verdict }: { verdict: Verdict }): ReactNode {
  const { word, ...look } = LOOKS[verdict];
  return <Badge {...look}>{word}</Badge>;
}
