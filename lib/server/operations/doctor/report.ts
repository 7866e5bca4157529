import { counted } from "@engine/words";
import type { Report } from "./doctor";
import type { Finding } from "./finding";

const MOST_OF_A_KIND = 20;

export function textReport({ apps, findings, repaired }: Report): string {
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity === "warning");
  const result =
    findings.length === 0
      ? "all is well"
      : `${counted(errors.length, "error")} and ${counted(warnings.length, "warning")}`;
  return [
    ...lines("Repaired", repaired, ""),
    ...lines("Error", errors),
    ...lines("Warning", warnings),
    `Checked ${counted(apps, "app")}: ${result}.`,
    ...(repaired.some(({ severity }) => severity === "error")
      ? ["Restart any server or client that started while the store was damaged."]
      : []),
  ].join("\n");
}

export function jsonReport({ apps, findings, repaired }: Report): string {
  const plain = ({ repair, ...finding }: Finding): object => ({ ...finding, repairable: !!repair });
  return JSON.stringify(
    { apps, findings: findings.map(plain), repaired: repaired.map(plain) },
    null,
    2,
  );
}

function lines(label: string, findings: Finding[], offer = " --repair mends this."): string[] {
  return [...new Set(findings.map(({ code }) => code))].flatMap((code) => {
    const alike = findings.filter((finding) => finding.code === code);
    const shown = alike
      .slice(0, MOST_OF_A_KIND)
      .map(({ place, message, repair }) => `${label}: ${place}: ${message}${repair ? offer : ""}`);
    const more = alike.length - shown.length;
    return more > 0 ? [...shown, `${label}: ${more} more like these; --json lists all.`] : shown;
  });
}
