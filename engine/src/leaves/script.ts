import { z } from "zod";
import type { Path } from "../roam/path";
import { prepareAviatorScript } from "./aviator-script";
import type { LeafClass, LeafSetting, PreparedLeaf } from "./leaf";
import { numbersField } from "./leaf-expression";
import { keyPath } from "./set";
import { SetupError } from "./setup-error";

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

const LANGUAGES: Partial<Record<Fields["language"], PrepareScript>> = {
  aviator: prepareAviatorScript,
};

export const scriptLeaf: LeafClass<Fields> = {
  name: "floe.Script",
  label: "Script",
  description: "Runs AviatorScript or JavaScript on the facts.",
  kinds: ["result", "flow", "none"],
  fields,
  prepare({ language, source, key, numbers }, setting) {
    const prepare = LANGUAGES[language];
    if (!prepare) {
      const message = `This engine cannot run ${language}. Choose another language.`;
      throw new SetupError([{ field: "language", message }]);
    }
    const output = key ? keyPath(key, { field: "key" }) : undefined;
    return prepare({ source, numbers, output }, setting);
  },
};
