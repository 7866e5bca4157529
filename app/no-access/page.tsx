import { ROLE_WORDS } from "@/components/admin/accounts/roles";
import { DeadEnd } from "@/components/shell/dead-end";
import { ButtonLink } from "@/components/ui/button";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { Lock } from "lucide-react";
import type { ReactNode } from "react";

export const metadata = { title: "No access" };

export default async function Page(): Promise<ReactNode> {
  const { caller } = await guardPage("viewer");
  return (
    <DeadEnd
      icon={<Lock />}
      title="That page needs a higher role"
      description={`Yours is ${ROLE_WORDS[caller.role].label}. An admin can change it.`}
      action={<ButtonLink href="/apps">Go to your apps</ButtonLink>}
    />
  );
}
