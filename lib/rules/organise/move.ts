import type { Caller } from "@/lib/access/accounts/caller";
import {
  isWithin,
  lineOf,
  nameOf,
  parentOf,
  pathIn,
} from "@/lib/domain/rules/organise/folder-path";
import type { Selection } from "@/lib/domain/rules/organise/selection";
import { badInput, notFound } from "@/lib/platform/refusal";
import { checkFolder } from "@/lib/platform/store/folder-names";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { directoryOf, makeDirectories, vacate } from "../core/directories";
import type { ReleaseOptions } from "../core/schemas";
import { select, type Selected } from "../core/selection";
import { checkNewFolders } from "./folders";
import { organise, type Organised } from "./organise-release";
import { refileDrafts, refilePublished } from "./refile";

/** Moves rules and folders into the folder `to`, which is empty for the top of the app. */
export function moveItems(
  caller: Caller,
  appId: number,
  wanted: Selection & ReleaseOptions & { to: string },
): Promise<Organised> {
  return writeApp(appId, async (app) => {
    const { to } = wanted;
    const selected = await select(app, wanted);
    if (to !== "" && !selected.allFolders.includes(to)) throw notFound(`The folder "${to}"`);
    const circular = selected.folders.find((folder) => isWithin(to, folder));
    if (circular !== undefined) {
      throw badInput(`The folder "${circular}" cannot go inside itself. Choose another place.`);
    }
    const paths = new Map(selected.folders.map((folder) => [folder, pathIn(to, nameOf(folder))]));
    const summary = `Moved ${selected.inWords} to ${to === "" ? "the top level" : `"${to}"`}`;
    return relocate(caller, app, { selected, paths, to, summary }, wanted);
  });
}

export function renameFolder(
  caller: Caller,
  appId: number,
  wanted: ReleaseOptions & { path: string; name: string },
): Promise<Organised> {
  return writeApp(appId, async (app) => {
    const { path, name } = wanted;
    if (name === "" || name.includes("/")) {
      throw badInput("A folder's name cannot be empty or hold a slash. Choose another name.");
    }
    const selected = await select(app, { folders: [path] });
    const paths = new Map([[path, pathIn(parentOf(path), name)]]);
    const summary = `Renamed the folder "${path}" to "${name}"`;
    return relocate(caller, app, { selected, paths, to: parentOf(path), summary }, wanted);
  });
}

interface Relocation {
  selected: Selected;
  /** The new path of each selected folder. */
  paths: Map<string, string>;
  /** Where the rules go that are in none of those. */
  to: string;
  summary: string;
}

function relocate(
  caller: Caller,
  app: PublishedApp,
  { selected, paths, to, summary }: Relocation,
  options: ReleaseOptions,
): Promise<Organised> {
  const newPath = (path: string): string | undefined => {
    const moved = lineOf(path).find((above) => paths.has(above));
    return moved === undefined ? undefined : paths.get(moved) + path.slice(moved.length);
  };
  const moves = [...paths].filter(([from, target]) => from !== target);
  checkNewFolders(
    moves.map(([, target]) => target),
    selected.allFolders,
  );
  const arriving = selected.allFolders.flatMap((path) => newPath(path) ?? []).map(checkFolder);
  const filing = new Map(
    selected.rules.map(({ id, folder }) => [id, { folder: newPath(folder) ?? to }]),
  );
  // A folder that only its drafts kept in being must not vanish when they leave.
  const staying = selected.rules.map(({ folder }) => folder).filter((path) => !newPath(path));
  const change = { rules: refilePublished(app, filing) };
  return organise(
    caller,
    app,
    { summary, rules: [...filing.keys()], change },
    options,
    async () => {
      await refileDrafts(app, filing);
      await makeDirectories(app, [...arriving, ...staying, ...[...paths.keys()].map(parentOf)]);
      for (const [from, target] of moves) {
        await vacate(directoryOf(app, from), directoryOf(app, target));
      }
    },
  );
}
