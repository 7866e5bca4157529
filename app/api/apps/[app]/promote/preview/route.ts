import { route } from "@/lib/access/route";
import { previewPromotion, promotion } from "@/lib/rules/transfer/promote";

export const POST = route(
  {
    summary: "Show what a promotion would add and overwrite",
    access: "publisher",
    body: promotion,
  },
  ({ caller, app, body }) => previewPromotion(caller, app, body),
);
