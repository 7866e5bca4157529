import { ReviewPage } from "@/components/rules/reviews/review-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { idText } from "@/lib/platform/http/input";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";

export const metadata = { title: "Review" };

export default async function Page(props: {
  params: Promise<{ app: string; review: string }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  const id = idText.safeParse((await props.params).review).data ?? notFound();
  return <ReviewPage key={`${app}/${id}`} app={app} id={id} />;
}
