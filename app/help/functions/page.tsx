import { FunctionList } from "@/components/admin/help/function-list";
import { HelpPage } from "@/components/admin/help/help-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { FUNCTION_HELP, workedExample } from "@/lib/domain/formulas/reference/reference";
import { listChapters } from "@/lib/server/help/manual";
import type { ReactNode } from "react";

export const metadata = { title: "Formula reference" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("viewer");
  const functions = FUNCTION_HELP.map((help) => {
    const { name, topic, usage, summary } = help;
    return { name, topic, usage, summary, example: workedExample(help) };
  });
  return (
    <HelpPage title="Formula reference" chapters={await listChapters()}>
      <FunctionList functions={functions} />
    </HelpPage>
  );
}
