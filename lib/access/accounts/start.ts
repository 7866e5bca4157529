import { createSetUpLink, needsSetUp } from "./founding";
import { accountSettings } from "./settings";

/** Checks the settings. While there is no admin, returns the path of the link that creates one. */
export async function startAccounts(): Promise<string | undefined> {
  accountSettings();
  return (await needsSetUp()) ? createSetUpLink() : undefined;
}
