import { redirect } from "next/navigation";
import { guardPage } from "@/lib/access/accounts/guard-page";

export default async function Page(props: { params: Promise<{ app: string }> }): Promise<never> {
  const { app } = await guardPage("viewer", props.params);
  redirect(`/apps/${app}/rules`);
}
