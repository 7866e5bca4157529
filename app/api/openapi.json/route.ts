import { floeApiDocument } from "@/app/api-document";
import { route } from "@/lib/http/route";
import { perProcess } from "@/lib/process-state";

export const GET = route(
  { summary: "Read the OpenAPI document", access: "public" },
  perProcess("api-document", floeApiDocument),
);
