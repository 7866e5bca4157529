import { Entrance } from "@/components/admin/accounts/entrance";
import { LinkForm } from "@/components/admin/accounts/link-form";
import { ROLE_WORDS } from "@/components/admin/accounts/roles";
import { SpentLink } from "@/components/admin/accounts/spent-link";
import { SsoButton } from "@/components/admin/accounts/sso-button";
import { findInvitation } from "@/lib/access/accounts/invitations";
import { organisationName } from "@/lib/access/accounts/organisations";
import { queryText, type PageQuery } from "@/lib/access/accounts/page-query";
import { ssoProviderOf } from "@/lib/access/accounts/settings";
import type { ReactNode } from "react";

export const metadata = { title: "Invitation", referrer: "strict-origin" };

export default async function Page(props: PageQuery): Promise<ReactNode> {
  const key = await queryText(props, "key");
  const invitation = await findInvitation(key);
  if (!invitation) return <SpentLink />;
  const { organisation, role, email } = invitation;
  const sso = ssoProviderOf(organisation);
  return (
    <Entrance
      title={`Join ${await organisationName(organisation)}`}
      description={`You are invited to Floe with the ${ROLE_WORDS[role].label} role.`}
    >
      {sso && <SsoButton provider={sso} next="/apps" />}
      <LinkForm purpose="join" linkKey={key} email={email} />
    </Entrance>
  );
}
