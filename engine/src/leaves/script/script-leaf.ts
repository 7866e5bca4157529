import { z } from "zod";
import type { Path } from "../../roam/path";
import { redirectRuleCalls, ruleCallsIn } from "../../script/rule-calls";
import type { LeafClass, LeafSetting, PreparedLeaf } from "../leaf";
import { numbersField } from "../leaf-expression";
import { LEAF } from "../names";
import { keyPath } from "../set/set-leaf";
import { prepareAviatorScript } from "./aviator-script";
import { prepareJavaScript } from "./javascript";

const fields = z.object({
  language: z.enum(["javascript", "aviator"], 'choose "javascript" or "aviator"'),
  source: z.string("write the script"),
  key: z.string().nullish(),
  numbers: numbersField,
});
type Fields = z.infer<typeof fields>;

export interface Script extends Pick<Fields, "source" | "numbers"> {
  /** Where the output goes. */
  output: Path | undefined;
}

type PrepareScript = (script: Script, setting: LeafSetting) => PreparedLeaf;

const LANGUAGES: Record<Fields["language"], PrepareScript> = {
  aviator: prepareAviatorScript,
  javascript: prepareJavaScript,
};

export const scriptLeaf: LeafClass<Fields> = {
  name: LEAF.script,
  label: "Script",
  description: "Runs AviatorScript or JavaScript on the facts.",
  kinds: ["result", "flow", "none"],
  fields,
  prepare({ language, source, key, numbers }, setting) {
    const output = key ? keyPath(key, { field: "key" }) : undefined;
    return LANGUAGES[language]({ source, numbers, output }, setting);
  },
  calling: {
    ids: ({ language, source }) =>
      language === "javascript" ? ruleCallsIn(String(source)).map((call) => call?.rule) : [],
    redirect: (fields, newId) => ({
      ...fields,
      source: redirectRuleCalls(String(fields.source), newId),
    }),
  },
};
