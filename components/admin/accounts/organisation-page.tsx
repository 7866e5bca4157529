"use client";
import { useSession } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Page } from "@/components/ui/page";
import type { ReactNode } from "react";
import { RenameForm } from "./rename-form";
import { CalendarForm } from "./calendar-form";

export function OrganisationPage({ signUp }: { signUp: boolean }): ReactNode {
  const { organisation, sso } = useSession();
  return (
    <Page title="Organisation" width="narrow">
      <Card title="Details">
        <RenameForm url="/api/organisation" name={organisation.name} />
      </Card>
      <Card
        title="Working calendar"
        description="Deadlines in business days are counted on it. Those that are running keep their time."
      >
        <CalendarForm />
      </Card>
      <Card
        title="Single sign-on"
        actions={<OnOff on={sso !== undefined} />}
        description={
          sso
            ? `People can sign in with ${sso}.`
            : "Whoever runs Floe can connect an OpenID Connect provider with FLOE_OIDC_ISSUER."
        }
      />
      <Card
        title="Sign-up"
        actions={<OnOff on={signUp} />}
        description="Lets visitors create organisations of their own, apart from yours. Whoever runs Floe sets it with FLOE_SIGN_UP."
      />
    </Page>
  );
}

function OnOff({ on }: { on: boolean }): ReactNode {
  return <Badge tone={on ? "success" : "neutral"}>{on ? "On" : "Off"}</Badge>;
}
