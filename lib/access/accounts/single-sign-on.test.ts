import { freshInstallation } from "@/lib/testing/installation";
import { describe, expect, it } from "vitest";
import { invite } from "./invitations";
import { personOfClaims } from "./single-sign-on";
import { addOrganisation, member } from "./testing/members";

const provider = { FLOE_OIDC_ISSUER: "https://id.example.com", FLOE_OIDC_CLIENT_ID: "floe" };
const email = "kim@example.com";
const kim = { sub: "1", email, email_verified: true, name: "Kim" };

describe("by default", () => {
  freshInstallation(() => provider);

  it("links an account by its verified address, and from then on by its subject", async () => {
    const { id } = await member("editor", { email });
    expect(await personOfClaims({ ...kim, email_verified: false })).toBe("sso_no_email");
    expect(await personOfClaims({ ...kim, email_verified: undefined })).toBe("sso_no_email");
    expect(await personOfClaims(kim)).toMatchObject({ id });
    expect(await personOfClaims({ sub: "1", email: "married@example.com" })).toMatchObject({ id });
    expect(await personOfClaims({ ...kim, sub: "2" })).toBe("sso_other_identity");
  });

  it("admits a newcomer only on the first organisation's invitation", async () => {
    const guest = { email, role: "publisher" as const, workflowRoles: [] };
    const stranger = await member("admin", { organisation: await addOrganisation() });
    await invite(stranger.caller, guest);
    expect(await personOfClaims(kim)).toBe("sso_not_invited");
    expect(await personOfClaims({ ...kim, email: stranger.email })).toBe("sso_not_invited");
    await invite((await member("admin")).caller, guest);
    expect(await personOfClaims(kim)).toMatchObject({
      name: "Kim",
      role: "publisher",
      hasPassword: false,
    });
  });
});

describe("with a role for newcomers and trusted addresses", () => {
  freshInstallation(() => ({
    ...provider,
    FLOE_OIDC_ROLE: "viewer",
    FLOE_OIDC_TRUST_EMAIL: "true",
  }));

  it("admits anyone whom the provider knows, once Floe is set up", async () => {
    expect(await personOfClaims(kim)).toBe("sso_not_invited");
    await member("admin");
    expect(await personOfClaims({ ...kim, email_verified: false })).toBe("sso_no_email");
    expect(await personOfClaims({ sub: "1", email })).toMatchObject({
      name: email,
      role: "viewer",
    });
  });
});
