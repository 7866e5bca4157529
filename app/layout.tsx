import { Providers } from "@/components/shell/providers";
import { Shell } from "@/components/shell/shell";
import { APP_COOKIE, readTheme, SIDEBAR_COOKIE, THEME_COOKIE } from "@/components/ui/preferences";
import { visitor } from "@/lib/access/accounts/guard-page";
import { profileOf } from "@/lib/access/accounts/profile";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import "./globals.css";

export const metadata: Metadata = {
  title: { default: "Floe", template: "%s · Floe" },
  description: "Business rules and approval workflows",
};

export default async function RootLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const jar = await cookies();
  const theme = readTheme(jar.get(THEME_COOKIE)?.value);
  const remembered = {
    slim: jar.get(SIDEBAR_COOKIE)?.value === "slim",
    app: jar.get(APP_COOKIE)?.value,
  };
  const caller = await visitor();
  const profile = caller && (await profileOf(caller));
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <Providers theme={theme}>
          <Shell profile={profile} remembered={remembered}>
            {props.children}
          </Shell>
        </Providers>
      </body>
    </html>
  );
}
