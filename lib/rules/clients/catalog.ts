import { laidOver, type Catalog, type CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import { CLIENT_LAYOUT } from "@engine/client/client-files";
import { isOwnLeaf } from "@engine/leaves/catalog";
import { join } from "node:path";
import { readRegistration } from "./client-records";
import { readClientFolders, type ClientFolder } from "./registry";

/** The leaves that an app's clients have described. */
export async function readCatalog(app: number): Promise<Catalog> {
  const [trunk, ...lanes] = await readClientFolders(app);
  return {
    trunk: trunk ? leavesOf(trunk) : [],
    lanes: lanes.map((folder) => ({ name: folder.lane ?? "", leaves: leavesOf(folder) })),
  };
}

/**
 * Ice's catalog is the last client to register. Here every online client adds its classes, the
 * newest on top, and that file stands in while none of them has any.
 */
function leavesOf({ path, lane, clients }: ClientFolder): CatalogLeaf[] {
  const own = (leaves: CatalogLeaf[]): CatalogLeaf[] => leaves.filter((it) => isOwnLeaf(it.clazz));
  const online = clients
    .filter((client) => client.online)
    .sort((a, b) => (b.startTime ?? 0) - (a.startTime ?? 0));
  const lists = [...new Set(online.map(({ leaves }) => leaves))].reverse();
  const live = own(laidOver(...lists));
  const last = (): CatalogLeaf[] =>
    readRegistration(join(path, CLIENT_LAYOUT.catalog))?.leaves ?? [];
  return (live.length > 0 ? live : own(laidOver(last()))).map((leaf) => ({ ...leaf, lane }));
}
