import { route } from "@/lib/http/route";
import { previewPromotion, promotion } from "@/lib/transfer/promote";

export const POST = route(
  {
    summary: "Show what a promotion would add and overwrite",
    access: "publisher",
    body: promotion,
  },
  ({ caller, app, body }) => previewPromotion(caller, app, body),
);
