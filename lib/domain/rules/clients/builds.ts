import { listed } from "@engine/words";
import type { CatalogLeaf, Sdk } from "./catalog";

const MOST_NAMED = 10;

/** One build of an application: the clients that have the same SDK, lane and leaves. */
export interface ClientBuild {
  key: string;
  sdk: Sdk;
  lane?: string;
  leaves: CatalogLeaf[];
  /** What a client of Floe's said that it can run. */
  features?: string[];
  /** Its clients that are online, or else the last ones that were. */
  addresses: string[];
  online: boolean;
  /** When its first client started, and its latest. */
  firstStart: number;
  lastStart: number;
  lastSeen: number;
}

/** As in: The clients shop_1 and shop_2 (lane blue, offline). */
export function clientsInWords(builds: readonly ClientBuild[], most = MOST_NAMED): string {
  const names = builds.flatMap(({ addresses, lane, online }) => {
    const notes = [lane && `lane ${lane}`, !online && "offline"].filter(Boolean).join(", ");
    return addresses.map((address) => (notes ? `${address} (${notes})` : address));
  });
  return `The ${names.length > 1 ? "clients" : "client"} ${listed(names, "and", most)}`;
}

export function areSeveral(builds: readonly ClientBuild[]): boolean {
  return builds.flatMap(({ addresses }) => addresses).length > 1;
}
