import { redirect } from "next/navigation";
import { guardPage } from "@/lib/access/accounts/guard-page";

export default async function Page(): Promise<never> {
  await guardPage("viewer");
  redirect("/settings/account");
}
