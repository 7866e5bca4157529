"use client";
import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { ConfirmHost } from "@/components/ui/confirm";
import type { Theme } from "@/components/ui/preferences";
import { ThemeProvider } from "@/components/ui/theme";
import { Toaster } from "@/components/ui/toast";

export function Providers({ theme, children }: { theme: Theme; children: ReactNode }): ReactNode {
  return (
    <ThemeProvider initial={theme}>
      <Tooltip.Provider delayDuration={400}>
        {children}
        <ConfirmHost />
        <Toaster />
      </Tooltip.Provider>
    </ThemeProvider>
  );
}
