import { Command } from "commander";
import { withStoreOptions } from "../setting-options";

export function doctorCommand(): Command {
  return withStoreOptions(new Command("doctor"))
    .description("check a store, with no server. Exits with 1 if it has errors")
    .option("--repair", "mend what can be mended without a choice; otherwise nothing is written")
    .option("--json", "print the findings as JSON")
    .action(async ({ repair, json }: { repair?: boolean; json?: boolean }) => {
      const { examineStore } = await import("@/lib/server/operations/doctor/doctor");
      const { jsonReport, textReport } = await import("@/lib/server/operations/doctor/report");
      const report = await examineStore({ repair });
      console.log(json ? jsonReport(report) : textReport(report));
      if (report.findings.some(({ severity }) => severity === "error")) process.exitCode = 1;
    });
}
