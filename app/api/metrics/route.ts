import { FIRST_ORGANISATION } from "@/lib/access/accounts/caller";
import { route } from "@/lib/access/route";
import { Refusal } from "@/lib/platform/refusal";
import { runMetrics } from "@/lib/platform/run-counts";
import { registry } from "@/lib/server/metrics";
import { requestMetrics } from "@/lib/server/request-times";
import { z } from "zod";

export const GET = route(
  {
    summary: "Read this server's metrics",
    access: "viewer",
    response: z.string().describe("Prometheus's text format"),
  },
  async ({ caller }) => {
    if (caller.organisation !== FIRST_ORGANISATION || caller.apps) {
      const message =
        "Metrics cover the whole server. Use a token of the first organisation, for all its apps.";
      throw new Refusal(403, "forbidden", message);
    }
    return new Response(`${await registry().metrics()}\n${requestMetrics()}\n${runMetrics()}`, {
      headers: { "content-type": registry().contentType },
    });
  },
);
