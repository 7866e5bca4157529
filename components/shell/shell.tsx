"use client";
import type { Profile } from "@/lib/access/accounts/profile";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { isEntrancePage } from "./navigation";
import { SessionProvider } from "./session";
import { RenewSignIn } from "./sign-in/renew-sign-in";
import { Workspace, type Remembered } from "./workspace";

interface ShellProps {
  profile: Profile | undefined;
  remembered: Remembered;
  children: ReactNode;
}

export function Shell({ profile, remembered, children }: ShellProps): ReactNode {
  const path = usePathname();
  if (!profile || isEntrancePage(path))
    return <main className="h-dvh overflow-y-auto bg-canvas">{children}</main>;
  return (
    <SessionProvider profile={profile}>
      <Workspace remembered={remembered}>{children}</Workspace>
      <RenewSignIn />
    </SessionProvider>
  );
}
