import { floeApiDocument } from "@/app/api-document";
import { route } from "@/lib/access/route";
import { perProcess } from "@/lib/platform/process-state";

export const GET = route(
  { summary: "Read the OpenAPI document", access: "public" },
  perProcess("api-document", floeApiDocument),
);
