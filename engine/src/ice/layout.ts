/** Where an app's files lie, relative to its folder in the store. Floe's own are under `floe/`. */
export const LAYOUT = {
  version: "version.txt",
  rules: "bases",
  rule: (folder: string, id: number): string =>
    ["bases", folder, `${id}.json`].filter(Boolean).join("/"),
  nodes: "confs",
  node: (id: number): string => `confs/${id}.json`,
  deltas: "versions",
  delta: (version: number): string => `versions/${version}_upd.json`,
  draftNodes: "updates",
  backups: "history",
  counters: { rule: "_base_id.txt", node: "_conf_id.txt", backup: "_push_id.txt" },
  /** Rules that are switched off lie where Ice's clients, which ignore the switch, cannot look. */
  offRules: "floe/off",
  versionRecord: (version: number): string => `floe/versions/${version}.json`,
  drafts: "floe/drafts",
} as const;
