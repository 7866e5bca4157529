"use client";
import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { createPortal } from "react-dom";

/** Next's link without prefetching: every page is dynamic, and a list may hold thousands. */
export function Link({ children, ...rest }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} {...rest}>
      {children}
      <LoadingBar />
    </NextLink>
  );
}

function LoadingBar(): ReactNode {
  if (!useLinkStatus().pending) return null;
  return createPortal(
    <div className="fixed inset-x-0 top-0 z-50 h-0.5 origin-left animate-load bg-accent" />,
    document.body,
  );
}
