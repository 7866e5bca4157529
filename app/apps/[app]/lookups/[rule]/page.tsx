import { RuleEditor } from "@/components/rules/editor/rule-editor";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { idText } from "@/lib/platform/http/input";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";

export const metadata = { title: "Look-up" };

/** A constant or a list is stored as a rule, and the editor shows each in its own way. */
export default async function Page(props: {
  params: Promise<{ app: string; rule: string }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  const rule = idText.safeParse((await props.params).rule).data ?? notFound();
  return <RuleEditor key={`${app}/${rule}`} app={app} rule={rule} />;
}
