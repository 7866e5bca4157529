import { LAYOUT } from "@engine/ice/layout";
import { error, warning, type Finding } from "./finding";

const CODE = "breaks_ice";

/** What Floe reads well in a record, but Ice's own clients do not. `rewrite` mends its form. */
export function faultsForIce(
  place: string,
  path: string,
  record: Record<string, unknown>,
  rewrite?: Finding["repair"],
): Finding[] {
  const isRule = path.startsWith(`${LAYOUT.rules}/`);
  if (!isRule && !path.startsWith(`${LAYOUT.nodes}/`)) return [];
  const nulls = Object.keys(record).filter((key) => record[key] === null);
  const malformed = [
    isRule && record.status === undefined && 'It has no "status", so the Java client skips it.',
    /\s/.test(String(record.sonIds ?? "")) && 'A space in "sonIds" stops the Java client starting.',
    nulls.length > 0 && `The null in "${nulls.join('", "')}" breaks the Python client.`,
  ].filter((message) => message !== false);
  const doubtful = [
    /(^|,)\s|\s(,|$)/.test(String(record.scenes ?? "")) &&
      "A scene's name has a space at its edge, which only the Python client trims. Rename the scene.",
    isRule &&
      (record.status === 0 || record.status === -1) &&
      "The rule is stopped, but Ice's clients may run it after a restart. Run the app's clean-up.",
  ].filter((message) => message !== false);
  return [
    ...(malformed.length > 0 ? [error(CODE, place, malformed.join(" "), rewrite)] : []),
    ...doubtful.map((message) => warning(CODE, place, message)),
  ];
}
