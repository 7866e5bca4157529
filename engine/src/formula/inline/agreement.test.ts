import { expect, it } from "vitest";
import { checkAgreement } from "../../expression/testing/agreement";
import { formulaForLeaf } from "../formula";
import { FORMULA_POLICIES } from "../testing/programs";

it("gives the general path's answers, errors and limits, mostly without it", () => {
  expect(checkAgreement(FORMULA_POLICIES, formulaForLeaf, 350)).toBeGreaterThan(0.35);
}, 120_000);
