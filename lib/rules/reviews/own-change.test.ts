import { POST as importRoute } from "@/app/api/apps/[app]/import/route";
import { createToken } from "@/lib/access/accounts/tokens";
import { admin, edit } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, set } from "@/lib/testing/rules";
import { hookServer } from "@/lib/workflows/testing/hook-server";
import { expect, it, vi } from "vitest";
import { duplicateRules } from "../organise/duplicate";
import { promote } from "../transfer/promote";
import { approve, submitDraft } from "./decide";
import { reviewedApp } from "./testing/reviewed-app";

freshInstallation();

const OWN = { code: "own_change" };

it("a copy of a draft cannot be approved by the draft's authors", async () => {
  const { app, editor, publisher, other } = await reviewedApp();
  await edit(app, 1, [set(3, { discount: 90 })], publisher);
  const { rules } = await duplicateRules(editor, app, [1]);
  const { review } = await submitDraft(editor, app, { rule: rules[0] });
  await expect(approve(publisher, app, review)).rejects.toMatchObject(OWN);
  await approve(other, app, review);
});

it.each([true, false])(
  "a promotion cannot be approved by its sender (drafts: %s)",
  async (asDrafts) => {
    const { app, editor, publisher, other } = await reviewedApp();
    const target = await hookServer(() => ({ status: "ok" }));
    vi.stubEnv("FLOE_PUBLISH_TARGETS", `prod=${target.url}`);
    await promote(publisher, app, { target: "prod", asDrafts, confirm: ["submit_for_review"] });

    // This installation plays the target too, where the sender has an account with the same address.
    const { url, headers } = target.calls[1];
    await callRoute(importRoute, {
      token: (await createToken(admin, { name: "Promotions", role: "publisher" })).secret,
      params: { app },
      query: url.search.slice(1),
      headers: { "x-floe-sender": headers["x-floe-sender"] },
      body: discountExport(90),
    });
    if (asDrafts) await submitDraft(editor, app, { rule: 1 });
    await expect(approve(publisher, app, 1)).rejects.toMatchObject(OWN);
    await approve(other, app, 1);
  },
);
