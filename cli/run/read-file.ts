import { ImportError } from "@/lib/rules/imports/sheets/import-error";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { flagOf, shellWord } from "./run-options";

export async function read(path: string): Promise<Buffer> {
  try {
    return await (path === "-" ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "There is no such file." : `It cannot be read (${code}).`;
    throw new Error(`${reason} Check the path.`, { cause: error });
  }
}

export async function about<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const question = error instanceof ImportError ? error.question : undefined;
    const flag = question && flagOf(question.option);
    const choices = question?.choices.map(
      ({ value, label }) => `\n  ${flag} ${shellWord(value)}    ${label}`,
    );
    const remedy = flag
      ? ` Settle it with ${flag}${choices?.length ? `:${choices.join("")}` : "."}`
      : "";
    throw new Error(`${path}: ${error.message}${remedy}`, { cause: error });
  }
}
