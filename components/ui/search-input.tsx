import clsx from "clsx";
import { Search } from "lucide-react";
import type { ReactNode } from "react";
import { Input, type InputProps } from "./input";

export function SearchInput({
  label,
  className,
  ...rest
}: InputProps & { label: string }): ReactNode {
  return (
    <div className={clsx("relative", className)}>
      <Search className="pointer-events-none absolute top-1/2 left-2.5 size-3.5 -translate-y-1/2 text-muted" />
      <Input type="search" aria-label={label} placeholder={label} className="pl-8" {...rest} />
    </div>
  );
}
