import { CSV_MARK, csvLines } from "@/lib/platform/csv";
import { streamedFile } from "@/lib/platform/http/download";
import { setImmediate as breathe } from "node:timers/promises";
import { requireOrganisationAdmin, type Caller } from "../accounts/caller";
import { recordAudit } from "./record";
import { searchAudit, type AuditEntry, type AuditFilter } from "./search";

const BATCH = 1000;
const COLUMNS = ["Entry", "Time", "Who", "Who (id)", "App", "Action", "Summary", "Details"];

const iso = (at: number): string => new Date(at).toISOString();

const FORMATS = {
  csv: {
    type: "text/csv",
    head: CSV_MARK + csvLines([COLUMNS]),
    lines: (entries: AuditEntry[]) => csvLines(entries.map(cellsOf)),
  },
  jsonl: {
    type: "application/x-ndjson",
    head: "",
    lines: (entries: AuditEntry[]) =>
      entries.map((entry) => `${JSON.stringify({ ...entry, at: iso(entry.at) })}\n`).join(""),
  },
};

/** Every entry that the filter matches, the newest first. */
export async function exportAudit(
  caller: Caller,
  { format, ...filter }: AuditFilter & { format: keyof typeof FORMATS },
): Promise<Response> {
  requireOrganisationAdmin(caller);
  const { type, head, lines } = FORMATS[format];
  // Read first, so that the file does not begin with the entry about itself.
  let page = await searchAudit(caller, filter, BATCH);
  await recordAudit(caller, {
    action: "audit.export",
    summary: "Exported the audit",
    details: { format, filter },
  });
  async function* chunks(): AsyncGenerator<string> {
    yield head + (page.entries.length > 0 ? lines(page.entries) : "");
    while (page.next !== undefined) {
      await breathe();
      page = await searchAudit(caller, { ...filter, before: page.next }, BATCH);
      yield lines(page.entries);
    }
  }
  return streamedFile(chunks(), `audit.${format}`, type);
}

function cellsOf({
  id,
  at,
  actor,
  app,
  action,
  summary,
  details,
}: AuditEntry): (string | number)[] {
  return [id, iso(at), actor.name, actor.id, app ?? "", action, summary, JSON.stringify(details)];
}
