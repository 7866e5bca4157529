import clsx from "clsx";
import type { ReactNode } from "react";
import { CopyButton } from "./copy-button";

interface CodeBlockProps {
  code: string;
  /** What the text is, for screen readers. */
  label?: string;
  wrap?: boolean;
  className?: string;
}

export function CodeBlock({ code, label = "Code", wrap, className }: CodeBlockProps): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      className={clsx("flex min-w-0 rounded-lg border bg-subtle", className)}
    >
      <pre
        tabIndex={0}
        className={clsx(
          "min-w-0 flex-1 overflow-auto rounded-lg px-3 py-2.5 font-mono text-xs leading-5",
          wrap && "wrap-anywhere whitespace-pre-wrap",
        )}
      >
        <code>{code}</code>
      </pre>
      <div className="p-1.5">
        <CopyButton text={code} />
      </div>
    </div>
  );
}
