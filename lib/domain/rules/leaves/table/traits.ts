import { DIALECT_NAMES } from "@engine/dialects/names";
import { isObject, type Json } from "@engine/json";
import { newTable, readTable } from "@engine/table/table";
import { counted, isolated, listed } from "@engine/words";
import { describeFormula } from "../../describe/describe-condition";
import { usesInFeel } from "../../dialects/feel-uses";
import { DIALECT_TRAITS } from "../../dialects/dialects";
import { describeTableChange } from "../../table/diff/diff-tables";
import { mergeTables } from "../../table/merge";
import type { LeafTraits } from "../leaf-traits";
import { listIn, textIn } from "../stored-fields";

export const tableTraits: LeafTraits = {
  label: "Table",
  hint: "Looks results up in rows, like a spreadsheet.",
  fresh: { kind: "result", fields: { ...newTable(), numbers: "decimal" } },
  describe({ inputs, outputs, rows, hitPolicy, language }, { facts }) {
    const dialect = DIALECT_NAMES.find((name) => name === language);
    const inWords = dialect ? DIALECT_TRAITS[dialect].inWords : describeFormula;
    const names = (columns: Json | undefined, member: string): string => {
      const each = listIn(columns).map((column) => {
        if (!isObject(column)) return "";
        return isolated(textIn(column.label)) || inWords(textIn(column[member]), facts);
      });
      return listed(each.filter(Boolean), "and", 3);
    };
    const [what, by] = [names(outputs, "key"), names(inputs, "expression")];
    if (!what) return "New table";
    const verb = hitPolicy === "scorecard" ? "Score" : "Look up";
    return `${verb} ${what}${by && ` by ${by}`} (${counted(listIn(rows).length, "row")})`;
  },
  differences(before, after, { facts }) {
    const [old, now] = [readTable(before), readTable(after)];
    const sentences = old && now ? describeTableChange(old, now, facts) : [];
    return {
      found: sentences.map((subject) => ({ kind: "changed", subject })),
      fields: Object.keys({ ...before, ...after }),
    };
  },
  merge(base, mine, theirs, prefer) {
    const [old, own, other] = [base, mine, theirs].map(readTable);
    return old && own && other && mergeTables(old, own, other, prefer);
  },
  uses: usesInFeel,
  whenFalse: "has no matching row",
};
