import type { Fact } from "@/lib/domain/rules/facts/fact";
import { checkTable } from "@/lib/domain/rules/table/checks/check-table";
import type { Table } from "@engine/table/table";

addEventListener("message", ({ data }: MessageEvent<{ table: Table; facts: Fact[] }>) => {
  postMessage(checkTable(data.table, data.facts));
});
