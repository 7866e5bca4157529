import { guardPage } from "@/lib/access/accounts/guard-page";
import { redirect } from "next/navigation";

export default async function Page(props: { params: Promise<{ app: string }> }): Promise<never> {
  const { app } = await guardPage("viewer", props.params);
  redirect(`/apps/${app}/rules`);
}
