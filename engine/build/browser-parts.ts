export interface Part {
  /** Files of `src/`, whose exports get stand-ins. What only they import comes with them. */
  files: string[];
  /** Single functions, by their file. */
  functions?: Record<string, string[]>;
  /** Other files that are used only once the part is there, and so need no stand-ins. */
  within?: RegExp;
}

/**
 * What a browser fetches only when it is needed. Nothing belongs here that the first release ran
 * without waiting. A leaf that will need a part must use some of it while it is set up.
 */
export const PARTS: Record<string, Part> = {
  optimiser: {
    files: [
      "expression/compile/interpret",
      "expression/optimise/optimise",
      "expression/optimise/answers",
      "expression/optimise/standalone",
      "expression/optimise/source/fact-reads",
      "leaves/table/inline-table",
      "table/match/row-index",
      "tree/run/lane",
      "tree/strict",
    ],
    functions: {
      tracing: ["inSpan"],
      "tree/recurrence": ["holdsAt"],
      "roam/copier": ["makerOf", "copyOfShape"],
      "leaves/inline": ["inlineTest", "inlineValue", "inlineAttempt", "inlineScript"],
    },
    within: /^expression\/optimise\/(?!source\/function-source)/,
  },
  formulas: {
    files: [
      "formula/formula",
      "formula/syntax/lexer",
      "formula/syntax/tree",
      "leaves/lookup/lookup-leaf",
      "leaves/tiers/tiers-leaf",
      "table/scorecard",
      "tree/compile/item-writer",
      "tree/run/for-each",
    ],
    functions: {
      "leaves/set/actions": ["afterAction"],
      "leaves/set/set-leaf": ["inlineAction"],
      "table/cells/cell-expression": ["compileCellFormula"],
    },
    within: /^(formula\/(?!syntax\/print)|browser\/entries\/formulas)/,
  },
  javascript: {
    files: ["leaves/script/javascript", "script/machine", "script/rule-calls", "solutions/results"],
    within: /^script\/read-script/,
  },
  drools: {
    files: [
      "drools/compile/builders",
      "drools/compile/positional",
      "drools/compile/queries",
      "drools/java/described-code",
      "drools/match/query-call",
      "drools/match/solve",
    ],
    functions: {
      "drools/compile/aggregates": ["compileOwnCode", "compileOwnFunction"],
      "drools/compile/classes": ["describeClass"],
      "drools/compile/engine-calls": ["compileSend"],
      "drools/syntax/branches": ["parseChain"],
      "drools/compile/loops": ["compileJump", "compileLoop", "compileSwitch"],
      "drools/compile/mapped-methods": ["computed"],
      "drools/compile/statements": ["compileThrow"],
      "drools/syntax/conditions": ["parseOwnAggregate"],
      "drools/syntax/parse": ["parseQuery"],
      "drools/syntax/statements": ["parseCountingFor", "parseSwitch", "parseThrow"],
    },
  },
  feel: { files: ["feel/index"], within: /^feel\// },
  zen: { files: ["leaves/step/step-leaves", "zen/index"], within: /^zen\// },
  dialects: {
    files: ["table/cells/dialect-cells", "table/match/row-by-row"],
  },
};
