/** A state of an app that can be compared or brought back. */
export interface Point {
  /** As the routes take it in a query. */
  key: string;
  label: string;
  target: { version: number } | { backup: number };
}

export function versionPoint(version: number): Point {
  return { key: String(version), label: `version ${version}`, target: { version } };
}

export function backupPoint({ id, name }: { id: number; name: string }): Point {
  return {
    key: `backup-${id}`,
    label: name ? `the backup “${name}”` : `backup ${id}`,
    target: { backup: id },
  };
}

export function ruleQuery(rule: number | undefined): string {
  return rule === undefined ? "" : `&rule=${rule}`;
}
