import { route } from "@/lib/http/route";
import { swaggerFile } from "@/lib/workflows/wes/swagger";

export const GET = route({ summary: "Swagger for WES's API", access: "public" }, () =>
  swaggerFile("index.html"),
);
