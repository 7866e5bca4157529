import { Callout } from "@/components/ui/callout";
import type { RuleList } from "@/lib/rules/core/list-rules";
import { counted } from "@engine/words";
import type { ReactNode } from "react";

const SHOWN = 100;

export function CorruptFiles(props: {
  files: RuleList["unreadable"];
  className?: string;
}): ReactNode {
  const { files, className } = props;
  if (files.length === 0) return null;
  return (
    <Callout
      tone="warning"
      title={`${counted(files.length, "file")} in the store cannot be read`}
      className={className}
    >
      <p>Everything else is listed. Whoever runs Floe can put back a good copy, then restart it.</p>
      <ul
        tabIndex={0}
        aria-label="Unreadable files"
        className="mt-1 max-h-24 overflow-y-auto text-xs"
      >
        {files.slice(0, SHOWN).map(({ file, reason }) => (
          <li key={file}>
            <bdi className="font-mono font-medium">{file}</bdi>: {reason}
          </li>
        ))}
      </ul>
    </Callout>
  );
}
