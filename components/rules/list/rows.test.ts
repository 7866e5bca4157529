import { expect, it } from "vitest";
import { rowsOf, sortList } from "./rows";

const rules = [
  { id: 1, name: "Tier 10", folder: "Sales", updatedAt: 1 },
  { id: 2, name: "Tier 9", folder: "Sales", updatedAt: 2, hasDraft: true },
  { id: 3, name: "Café crème", folder: "Sales/Spring", scenes: ["checkout"], updatedAt: 3 },
  { id: 4, name: "تخفیف کلی", folder: "", enabled: false },
].map((rule) => ({ scenes: [], enabled: true, hasDraft: false, published: true, ...rule }));
const list = { rules, folders: ["Sales", "Sales/Spring", "Archive"] };

function shown(view: object) {
  const whole = { search: "", filter: "all", order: "name", closedFolders: [], ...view };
  return rowsOf(sortList(list, whole.order), whole).map((row) =>
    row.kind === "rule" ? row.rule.id : `${row.path} (${row.ruleCount})`,
  );
}

it("lists folders before rules, in the order that people count in", () => {
  expect(shown({})).toEqual(["Archive (0)", "Sales (3)", "Sales/Spring (1)", 3, 2, 1, 4]);
  expect(shown({ closedFolders: ["Sales"] })).toEqual(["Archive (0)", "Sales (3)", 4]);
});

it.each([
  [{ search: " CREME cafe " }, [3]],
  [{ search: "checkout" }, [3]],
  [{ search: "sales", order: "updated", closedFolders: ["Sales"] }, [3, 2, 1]],
  [{ search: "#4" }, [4]],
  [{ search: "تخفيف كلي" }, [4]],
  [{ search: "tier", filter: "drafts" }, [2]],
  [{ filter: "off" }, [4]],
])("finds %j", (view, ids) => {
  expect(shown(view)).toEqual(ids);
});
