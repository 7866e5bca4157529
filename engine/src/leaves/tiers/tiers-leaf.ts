import { Fault } from "../../tree/fault";
import { clipped } from "../../words";
import type { LeafClass } from "../leaf";
import { CheckedExpression } from "../leaf-expression";
import { LEAF } from "../names";
import { keyPath } from "../set/set-leaf";
import { SetupError, type LeafProblem } from "../setup-error";
import { inZone } from "../time-zone";
import { applyBands, tiersSchema, type Band, type Tiers } from "./tiers";

/**
 * Volume and graduated bands. Below the first threshold the result is 0. Explain gives the
 * `amount`, each band's `shares`, and the bands `used`, counted from 1.
 */
export const tiersLeaf: LeafClass<Tiers> = {
  name: LEAF.tiers,
  label: "Tiers",
  description: "Works out a price, a fee or a commission from bands.",
  kinds: ["result"],
  fields: tiersSchema,
  prepare(tiers, { expressions }) {
    if (tiers.amount.trim() === "") {
      throw new SetupError([
        { field: "amount", message: "Choose the amount that the bands apply to." },
      ]);
    }
    const formula = CheckedExpression.of(
      tiers.amount,
      inZone(expressions, tiers.timeZone),
      { field: "amount" },
      true,
    );
    const bands = checkedBands(tiers);
    const path = keyPath(tiers.key, { field: "key" });
    return {
      reads: formula.reads,
      writes: [path.join(".")],
      run(run, step) {
        const amount = formula.evaluate(run.data, step);
        if (typeof amount !== "number") {
          const found = clipped(JSON.stringify(amount) ?? "missing", 60);
          throw new Fault(
            "tiers_amount",
            `The amount for the bands must be a number, but is ${found}.`,
          );
        }
        const { result, shares } = applyBands(tiers, bands, amount);
        if (step) step.detail = { amount, shares, used: shares.map(({ band }) => band) };
        run.write(path, result, step);
        return true;
      },
    };
  },
};

function checkedBands({ bands }: Tiers): Band[] {
  if (bands.length === 0) throw new SetupError([{ field: "bands", message: "Add a band." }]);
  const problems = bands.flatMap(({ from, rate }, at): LeafProblem[] => {
    const fault = (words: string): LeafProblem[] => [
      { field: "bands", row: at + 1, message: `Band ${at + 1} ${words}` },
    ];
    if (from === null) return fault("has no threshold. Say where it starts.");
    if (rate === null) return fault("has no rate. Type 0 if it gives nothing.");
    const before = bands[at - 1]?.from ?? -Infinity;
    return from > before ? [] : fault(`must start above ${before}, where band ${at} does.`);
  });
  if (problems.length > 0) throw new SetupError(problems);
  return bands as Band[];
}
