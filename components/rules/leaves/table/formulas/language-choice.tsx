import { confirm } from "@/components/ui/confirm";
import { Select } from "@/components/ui/select";
import { computedTexts, inLanguage } from "@/lib/domain/formulas/tables";
import { clipped, counted, quoted } from "@engine/words";
import { use, type ReactNode } from "react";
import { TableFormulas } from "./table-formulas";

const LANGUAGES = [
  { value: "formulas", label: "Formulas" },
  { value: "aviator", label: "AviatorScript" },
] as const;

/** How a table reads its columns and the cells that begin with `=`. */
export function LanguageChoice(): ReactNode {
  const setting = use(TableFormulas);
  if (!setting) return null;
  const { isOn, table, facts, onChange } = setting;

  async function choose(wantsFormulas: boolean): Promise<void> {
    const texts = computedTexts(table, facts);
    const question = {
      title: `Read this table as ${wantsFormulas ? "formulas" : "AviatorScript"}?`,
      description:
        `It has ${counted(texts.length, "calculation")}, such as ${quoted(clipped(texts[0] ?? "", 60))}. ` +
        "Nothing is translated, and the same text can mean something else: 2^3 is 8 as a formula, " +
        "and 1 in AviatorScript. Check each one afterwards.",
      confirmLabel: "Switch",
    };
    if (texts.length === 0 || (await confirm(question)))
      onChange?.(inLanguage(table, wantsFormulas));
  }

  return (
    <Select
      aria-label="Language of calculations"
      size="sm"
      options={LANGUAGES}
      value={isOn ? "formulas" : "aviator"}
      disabled={!onChange}
      onChange={(language) => void choose(language === "formulas")}
    />
  );
}
