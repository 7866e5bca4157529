import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { Providers } from "@/components/shell/providers";
import { THEME_COOKIE, readTheme } from "@/components/ui/preferences";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Floe", template: "%s · Floe" },
  description: "Business rules and approval workflows",
};

export default async function RootLayout(props: { children: ReactNode }): Promise<ReactNode> {
  // The server knows the theme from a cookie, so the first paint is already right.
  const theme = readTheme((await cookies()).get(THEME_COOKIE)?.value);
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <Providers theme={theme}>{props.children}</Providers>
      </body>
    </html>
  );
}
