import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runFile } from "../run-file";

/** What `floe run` gives for a file with this name and content, and what it says besides. */
export async function runBytes(name, content, facts, options = {}) {
  const folder = await mkdtemp(join(tmpdir(), "floe-run-"));
  const [file, factsFile] = [join(folder, name), join(folder, "facts.json")];
  const said = [];
  try {
    await writeFile(file, content);
    await writeFile(factsFile, Buffer.isBuffer(facts) ? facts : JSON.stringify(facts));
    const result = await runFile(file, { ...options, facts: factsFile }, (line) => said.push(line));
    return { result, said: said.join("\n") };
  } finally {
    await rm(folder, { recursive: true });
  }
}
