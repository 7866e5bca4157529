import { unlessEmpty } from "@/lib/compat/ice/classes";
import { iceRoute } from "@/lib/compat/ice/ice-route";
import { isControlled } from "@/lib/rules/core/mode";
import { publishTargets } from "@/lib/rules/transfer/targets";

export const GET = iceRoute(
  { summary: "Tell the mode and the publish targets", access: "viewer", appOf: null },
  ({ caller }) => ({
    mode: isControlled() ? "controlled" : "open",
    publishTargets: unlessEmpty(publishTargets(caller)),
  }),
);
export const POST = GET;
