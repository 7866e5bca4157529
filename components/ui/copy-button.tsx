"use client";
import { Check, Copy } from "lucide-react";
import { useState, type ReactNode } from "react";
import { IconButton } from "./icon-button";
import { toast } from "./toast";

export function CopyButton({ text, label = "Copy" }: { text: string; label?: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      toast.error("The browser does not allow copying here. Select the text and copy it by hand.");
    }
  }
  return (
    <IconButton
      label={copied ? "Copied" : label}
      icon={copied ? <Check /> : <Copy />}
      onClick={copy}
    />
  );
}
