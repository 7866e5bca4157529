import { Entrance } from "@/components/admin/accounts/entrance";
import { FounderForm } from "@/components/admin/accounts/founder-form";
import { Link } from "@/components/ui/link";
import { signUpIsOpen } from "@/lib/access/accounts/founding";
import { settings } from "@/lib/platform/settings";
import { redirect } from "next/navigation";
import { connection } from "next/server";
import type { ReactNode } from "react";

export const metadata = { title: "Sign up" };

export default async function Page(): Promise<ReactNode> {
  // Keeps the build from reading settings and the database.
  await connection();
  if (!(await signUpIsOpen())) redirect("/sign-in");
  return (
    <Entrance
      title="Create an organisation"
      description="To join one that exists, ask its admin for an invitation."
      footer={
        <>
          Have an account?{" "}
          <Link href="/sign-in" className="link">
            Sign in
          </Link>
        </>
      }
    >
      <FounderForm route="/api/sign-up" offerExample={settings().examples} />
    </Entrance>
  );
}
