import { Entrance } from "@/components/admin/accounts/entrance";
import { LinkForm } from "@/components/admin/accounts/link-form";
import { SpentLink } from "@/components/admin/accounts/spent-link";
import { queryText, type PageQuery } from "@/lib/access/accounts/page-query";
import { personToReset } from "@/lib/access/accounts/password-resets";
import type { ReactNode } from "react";

export const metadata = { title: "New password", referrer: "strict-origin" };

export default async function Page(props: PageQuery): Promise<ReactNode> {
  const key = await queryText(props, "key");
  const person = await personToReset(key);
  if (!person) return <SpentLink />;
  return (
    <Entrance title="Choose a new password" description="It signs you out everywhere else.">
      <LinkForm purpose="reset-password" linkKey={key} email={person.email} />
    </Entrance>
  );
}
