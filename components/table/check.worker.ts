import type { Fact } from "@engine/facts/fact";
import { checkTable } from "@engine/table/checks/check-table";
import type { Table } from "@engine/table/table";

addEventListener("message", ({ data }: MessageEvent<{ table: Table; facts: Fact[] }>) => {
  postMessage(checkTable(data.table, data.facts));
});
