import { RuleEditor } from "@/components/rules/editor/rule-editor";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { idText } from "@/lib/platform/http/input";
import { isControlled } from "@/lib/rules/core/mode";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";

export const metadata = { title: "Rule" };

export default async function Page(props: {
  params: Promise<{ app: string; rule: string }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  const rule = idText.safeParse((await props.params).rule).data ?? notFound();
  return <RuleEditor key={`${app}/${rule}`} app={app} rule={rule} controlled={isControlled()} />;
}
