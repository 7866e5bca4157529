import type { ReactNode } from "react";

interface SettingGroupProps {
  title: string;
  hint?: string;
  children: ReactNode;
}

export function SettingGroup({ title, hint, children }: SettingGroupProps): ReactNode {
  return (
    <section aria-label={title} className="flex flex-col gap-2 border-t pt-3">
      <div>
        <h3 className="font-medium">{title}</h3>
        {hint && <p className="text-xs text-muted">{hint}</p>}
      </div>
      {children}
    </section>
  );
}

/** A name from the rule text, and the controls that say what it means. */
export function SettingRow({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-[minmax(0,2fr)_minmax(0,3fr)] items-start gap-2">
      <bdi className="pt-1 font-mono text-xs wrap-anywhere">{name}</bdi>
      <div className="flex min-w-0 flex-col gap-1.5">{children}</div>
    </div>
  );
}
