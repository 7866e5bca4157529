import { HelpPage } from "@/components/admin/help/help-page";
import { ManualText } from "@/components/admin/help/manual-text";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { listChapters, readManualPage } from "@/lib/server/help/manual";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";

export const metadata = { title: "Help" };

export default async function Page(props: {
  params: Promise<{ page: string }>;
}): Promise<ReactNode> {
  await guardPage("viewer");
  const page = await readManualPage((await props.params).page);
  if (!page) notFound();
  return (
    <HelpPage title={page.title} chapters={await listChapters()}>
      <ManualText html={page.html} />
    </HelpPage>
  );
}
