import type { Dialect } from "../dialects/dialect";
import { compileTree } from "../expression/leaf";
import type { Spelling } from "../expression/spelling";
import { analyzeFeel, declaredFacts, exactly } from "./analyze";
import { INLINE_FEEL } from "./inline";
import { plainTest, plainValue } from "./plain-cells";
import { toJson } from "./values/output";

const VALUES: Spelling = {
  name: "feel",
  answer: (value) => toJson(value),
  truth: (value) => value === true,
  inline: INLINE_FEEL,
};

/** A cell whose test cannot be told does not match. */
const TESTS: Spelling = { ...VALUES, answer: VALUES.truth, inline: undefined };

/** The expression language of DMN 1.1 to 1.5. */
export const FEEL: Dialect = {
  read(source, options, use) {
    const { text, tree, declared } = analyzeFeel(source, options, use);
    const spelling = use.role === "test" ? TESTS : VALUES;
    return {
      reads: [...declared.reads],
      compile: () => compileTree(text, tree, spelling, exactly(options)),
    };
  },
  declare: declaredFacts,
  plainTest,
  plainValue,
};
