import type { ReactNode } from "react";
import "./manual-text.css";

/** A page of Floe's own manual. */
export function ManualText({ html }: { html: string }): ReactNode {
  return <article className="manual" dangerouslySetInnerHTML={{ __html: html }} />;
}
