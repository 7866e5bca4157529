import { guardPage } from "@/lib/access/accounts/guard-page";
import { redirect } from "next/navigation";

export default async function Page(): Promise<never> {
  await guardPage("viewer");
  redirect("/help/tutorial");
}
