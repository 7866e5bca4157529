import { Entrance } from "@/components/admin/accounts/entrance";
import { FounderForm } from "@/components/admin/accounts/founder-form";
import { maySetUp, needsSetUp } from "@/lib/access/accounts/founding";
import { queryText, type PageQuery } from "@/lib/access/accounts/page-query";
import { settings } from "@/lib/platform/settings";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";

export const metadata = { title: "Set up" };

export default async function Page(props: PageQuery): Promise<ReactNode> {
  const key = await queryText(props, "key");
  if (!(await needsSetUp())) redirect("/sign-in");
  if (!(await maySetUp(await headers(), key))) {
    return (
      <Entrance
        title="Open the set-up link"
        description="Floe has no admin yet. So that no stranger becomes one, use the link that it printed in its terminal or log when it started."
      />
    );
  }
  return (
    <Entrance title="Welcome to Floe" description="Create your organisation and its first admin.">
      <FounderForm route="/api/setup" setUpKey={key} offerExample={settings().examples} />
    </Entrance>
  );
}
