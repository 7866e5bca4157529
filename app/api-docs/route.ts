import { route } from "@/lib/access/route";
import { swaggerFile } from "@/lib/compat/wes/swagger";

export const GET = route({ summary: "Swagger for WES's API", access: "public" }, () =>
  swaggerFile("index.html"),
);
