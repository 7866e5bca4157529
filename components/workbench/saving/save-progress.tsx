import { Check, CloudOff, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";

const LOOKS = {
  saved: { text: "Saved", icon: <Check className="size-3.5" /> },
  saving: { text: "Saving…", icon: <LoaderCircle className="size-3.5 animate-spin" /> },
  stuck: { text: "Not saved", icon: <CloudOff className="size-3.5" /> },
};

export type Progress = keyof typeof LOOKS;

export function SaveProgress({ progress }: { progress: Progress }): ReactNode {
  const { text, icon } = LOOKS[progress];
  return (
    <span
      role="status"
      aria-label="Saving"
      className={`ml-1 flex items-center gap-1 text-xs ${progress === "stuck" ? "font-medium text-danger" : "text-muted"}`}
    >
      {icon}
      {text}
    </span>
  );
}
