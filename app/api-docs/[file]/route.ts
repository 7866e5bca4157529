import { z } from "zod";
import { route } from "@/lib/http/route";
import { swaggerFile } from "@/lib/workflows/wes/swagger";

export const GET = route(
  {
    summary: "A file of the Swagger page",
    access: "public",
    params: z.object({ file: z.string() }),
  },
  ({ params }) => swaggerFile(params.file),
);
