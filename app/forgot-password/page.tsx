import { Entrance } from "@/components/admin/accounts/entrance";
import { ForgotPasswordForm } from "@/components/admin/accounts/forgot-password-form";
import { Link } from "@/components/ui/link";
import { sendsMail } from "@/lib/access/mail/settings";
import { connection } from "next/server";
import type { ReactNode } from "react";

export const metadata = { title: "Forgot your password?" };

export default async function Page(): Promise<ReactNode> {
  await connection();
  const description = sendsMail()
    ? "Floe mails you a link to choose a new one."
    : "This Floe sends no mail. Ask an admin to reset your password.";
  const back = (
    <Link href="/sign-in" className="link">
      Back to sign-in
    </Link>
  );
  return (
    <Entrance title="Forgot your password?" description={description} footer={back}>
      {sendsMail() && <ForgotPasswordForm />}
    </Entrance>
  );
}
