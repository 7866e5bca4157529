import { ExpressionError, placeIn } from "../expression/error";
import { FEEL } from "../feel/index";
import { ZEN_DIALECT } from "../zen/index";
import type { Dialect } from "./dialect";
import type { DialectName } from "./names";

const DIALECTS: Partial<Record<DialectName, Dialect>> = { feel: FEEL, zen: ZEN_DIALECT };

/** Throws an `ExpressionError` if this engine lacks it. */
export function dialectNamed(name: DialectName): Dialect {
  const dialect = DIALECTS[name];
  if (dialect) return dialect;
  throw new ExpressionError(
    "syntax",
    `This engine cannot run ${name.toUpperCase()}`,
    placeIn("", 0),
  );
}
