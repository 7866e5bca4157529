import { freshInstallation } from "@/lib/testing/installation";
import { expect, it } from "vitest";
import { signInExchange } from "./sign-in-exchange";

freshInstallation();

it("refuses a malformed, oversized or foreign sign-in before next-auth sees it", async () => {
  const send = (body: string, query = "", more = {}) => {
    const headers = { "content-type": "application/json", ...more };
    const request = new Request(`http://127.0.0.1/?${query}`, { method: "POST", headers, body });
    return signInExchange(request, ["callback", "credentials"]).catch((error) => error.status);
  };
  for (const body of ["{", "null", '{"callbackUrl":5}', '{"callbackUrl":"//"}', '{"email":{}}']) {
    expect(await send(body), body).toBe(400);
  }
  expect(await send("{}", "callbackUrl=x")).toBe(400);
  expect(await send(" ".repeat(20_000))).toBe(413);
  expect(await send("{}", "", { "sec-fetch-site": "cross-site" })).toBe(403);
});
