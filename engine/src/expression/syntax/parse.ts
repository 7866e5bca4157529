import { ExpressionError, placeIn } from "../error";
import { MAX_HEIGHT, MAX_SOURCE_LENGTH } from "../limits";
import type { ExpressionOptions } from "../options";
import { Cursor } from "./cursor";
import { refuseStaticMembers } from "./java";
import { readStatements } from "./statements";
import type { Block } from "./tree";
import { walk } from "./walk";

/** Reads AviatorScript into a syntax tree, or throws an `ExpressionError`. */
export function parse(
  source: string,
  { features }: Pick<ExpressionOptions, "features"> = {},
): Block {
  const refuse = (reason: string, at: number): never => {
    const hint = "Split it up, or keep long lists in a table.";
    throw new ExpressionError("limit", reason, placeIn(source, at), { hint });
  };
  if (source.length > MAX_SOURCE_LENGTH) {
    refuse(`The source is over ${MAX_SOURCE_LENGTH} characters long`, 0);
  }
  const cursor = new Cursor(source, features);
  if (cursor.is(""))
    cursor.fail("The expression is empty", cursor.token, "Write a value or a test.");
  const program = readStatements(cursor, "");
  if (source.length > MAX_HEIGHT) {
    walk(program, (node, depth) => {
      if (depth > MAX_HEIGHT) refuse(`This chains over ${MAX_HEIGHT} operators`, node.start);
    });
  }
  refuseStaticMembers(cursor, program);
  return program;
}
