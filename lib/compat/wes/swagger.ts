import { jsonResponse } from "@/lib/platform/http/envelope";
import { notFound } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { workflowSettings } from "@/lib/workflows/settings";
import { wesOpenApi } from "./openapi";

const PAGE = `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width" />
  <title>WES's API · Floe</title>
  <link rel="icon" href="/icon.svg" />
  <link rel="stylesheet" href="/api-docs/swagger-ui.css" />
  <main id="swagger-ui"></main>
  <script src="/api-docs/swagger-ui-bundle.js"></script>
  <script src="/api-docs/start.js"></script>
</html>`;

const START = `SwaggerUIBundle({ url: "/api-docs/openapi.json", dom_id: "#swagger-ui", validatorUrl: null });`;

function textResponse(text: string, type: string): Response {
  return new Response(text, { headers: { "content-type": `${type}; charset=utf-8` } });
}

/** The build copies these. The bundler must not see the read, or it would trace the whole project. */
function copied(file: string): Promise<string> {
  return process
    .getBuiltinModule("fs/promises")
    .readFile(`${settings().root}/dist/swagger/${file}`, "utf8");
}

export async function swaggerFile(name: string): Promise<Response> {
  switch (workflowSettings().swagger && name) {
    case "index.html":
      return textResponse(PAGE, "text/html");
    case "start.js":
      return textResponse(START, "text/javascript");
    case "openapi.json":
      return jsonResponse(wesOpenApi());
    case "swagger-ui-bundle.js":
      return textResponse(await copied(name), "text/javascript");
    case "swagger-ui.css":
      return textResponse(await copied(name), "text/css");
    default:
      throw notFound("That page");
  }
}
