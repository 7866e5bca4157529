import { route } from "@/lib/access/route";
import { swaggerFile } from "@/lib/compat/wes/swagger";
import { z } from "zod";

export const GET = route(
  {
    summary: "A file of the Swagger page",
    access: "public",
    params: z.object({ file: z.string() }),
  },
  ({ params }) => swaggerFile(params.file),
);
