import { beforeAll } from "vitest";
import { post, server, testLimits, text, upTo } from "./testing/limit-rows";

let founders = 0;
const founder = { organisation: "Shop", name: "Admin", password: "long enough" };
const signUp = (more) =>
  post("/api/sign-up", { ...founder, email: `${founders++}@example.com`, ...more });
const invite = (more) =>
  post("/api/invitations", { email: "a@example.com", role: "viewer", ...more });
const address = (length) => `a@${upTo(4, () => text(60)).join(".")}.com`.padStart(length, "a");

testLimits(
  [
    ["a long password", 256, 257, (_, n) => signUp({ password: text(n) })],
    ["a short password", 8, 7, (_, n) => signUp({ password: text(n) })],
    ["a person's name", 100, 101, (_, n) => signUp({ name: text(n) })],
    ["an email address", 254, 255, (_, n) => invite({ email: address(n) })],
    ["workflow roles", 100, 101, (_, n) => invite({ workflowRoles: upTo(n, (at) => `r${at}`) })],
    [
      "a token's apps",
      1000,
      1001,
      (app, n) => {
        const apps = Array(n).fill(Number(app.split("/").at(-1)));
        return post("/api/tokens", { name: "CI", role: "runner", apps });
      },
    ],
    ["an app's name", 100, 101, (_, n) => post("/api/apps", { name: text(n) })],
    [
      "its description",
      1000,
      1001,
      (_, n) => post("/api/apps", { name: "A", description: text(n) }),
    ],
  ],
  { FLOE_SIGN_UP: "true" },
);

// Sign-up opens once there is a first admin.
beforeAll(async () => {
  const key = /key=([\w-]+)/.exec(server.output())[1];
  await post("/api/setup", { ...founder, email: "first@example.com", key });
});
