import { Entrance } from "@/components/admin/accounts/entrance";
import { SignInForm } from "@/components/admin/accounts/sign-in-form";
import { SsoButton } from "@/components/admin/accounts/sso-button";
import { signInError } from "@/components/shell/sign-in/sign-in-errors";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { needsSetUp } from "@/lib/access/accounts/founding";
import { localPath, queryText, type PageQuery } from "@/lib/access/accounts/page-query";
import { accountSettings } from "@/lib/access/accounts/settings";
import { sendsMail } from "@/lib/access/mail/settings";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";

export const metadata = { title: "Sign in" };

export default async function Page(props: PageQuery): Promise<ReactNode> {
  const next = localPath(await queryText(props, "next"));
  const error = await queryText(props, "error");
  if (await needsSetUp()) redirect("/setup");
  const { sso, signUp } = accountSettings();
  const footer = signUp ? (
    <>
      New here?{" "}
      <Link href="/sign-up" className="link">
        Create an organisation
      </Link>
    </>
  ) : (
    `No account${sendsMail() ? "" : ", or lost your password"}? Ask an admin.`
  );
  return (
    <Entrance title="Sign in to Floe" footer={footer}>
      {error && <Callout tone="danger">{signInError(error)}</Callout>}
      {sso && <SsoButton provider={sso.name} next={next} />}
      <SignInForm next={next} />
      {sendsMail() && (
        <Link href="/forgot-password" className="link self-center">
          Forgot your password?
        </Link>
      )}
    </Entrance>
  );
}
