import clsx from "clsx";
import type { ReactNode } from "react";
import { PageHeader, type PageHeaderProps } from "./page-header";

const widths = { narrow: "max-w-3xl", normal: "max-w-6xl", wide: "" };

interface PageProps extends PageHeaderProps {
  description?: ReactNode;
  /** "fill" hands the children all the room under the header, with no padding or scrolling. */
  width?: keyof typeof widths | "fill";
  children?: ReactNode;
}

/** A header bar over a scrolling column. */
export function Page({ description, width = "normal", children, ...header }: PageProps): ReactNode {
  return (
    <div className="flex h-full min-h-0 flex-col">
      <PageHeader {...header} />
      {width === "fill" ? (
        <div className="relative flex min-h-0 flex-1 flex-col">{children}</div>
      ) : (
        <div className="relative min-h-0 flex-1 overflow-y-auto">
          <div className={clsx("mx-auto flex flex-col gap-4 p-4 md:p-6", widths[width])}>
            {description && <p className="max-w-3xl text-muted">{description}</p>}
            {children}
          </div>
        </div>
      )}
    </div>
  );
}
