import { listApps } from "../apps/apps";
import { ROLES, type Caller, type Role } from "./caller";
import { organisationName } from "./organisations";
import { ownAccount, type Person } from "./person";
import { accountSettings, ssoProviderOf } from "./settings";

/** What every page knows about the person who is signed in. */
export interface Profile {
  /** Its id is the one that their Caller has. */
  person: Omit<Person, "id"> & { id: string };
  /** Their role and all below it. */
  roles: Role[];
  organisation: { name: string };
  apps: { id: number; name: string }[];
  /** The name of the single sign-on provider, if their organisation has one. */
  sso?: string;
  /** The public address, for links that are passed to others. */
  url?: string;
}

export async function profileOf(caller: Caller): Promise<Profile> {
  return {
    person: { ...(await ownAccount(caller)), id: caller.id },
    roles: ROLES.slice(0, ROLES.indexOf(caller.role) + 1),
    organisation: { name: await organisationName(caller.organisation) },
    apps: (await listApps(caller)).map(({ id, name }) => ({ id, name })),
    sso: ssoProviderOf(caller.organisation),
    url: accountSettings().url,
  };
}
