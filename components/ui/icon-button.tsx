import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { Tooltip } from "./tooltip";

interface IconButtonProps extends ButtonProps {
  /** The accessible name, also shown as a tooltip. */
  label: string;
  shortcut?: string;
}

/** The icon may be given as `icon` or as the child. */
export function IconButton({
  label,
  shortcut,
  icon,
  children,
  ...rest
}: IconButtonProps): ReactNode {
  return (
    <Tooltip content={label} shortcut={shortcut}>
      <Button variant="ghost" size="sm" aria-label={label} icon={icon ?? children} {...rest} />
    </Tooltip>
  );
}
