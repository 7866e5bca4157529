import type { RuleBook } from "@engine/tree/model";
import { ImportError } from "../sheets/import-error";
import { importModel } from "./import-model";

const MOST_MODELS = 200;
/** More than a model's nodes can need. */
const IDS_PER_MODEL = 1_000_000;

export interface ModelFile {
  /** What tells it from other files. */
  path: string;
  json: string;
}

/** A model as rule 1, and a rule for each sub-decision that it reaches. `load` throws for a missing one. */
export function modelBook(
  first: ModelFile,
  load: (key: string, from: ModelFile) => ModelFile,
): RuleBook & { notices: string[] } {
  const book: ReturnType<typeof modelBook> = { rules: [], nodes: [], notices: [] };
  const add = (file: ModelFile, callers: string[]): number => {
    const { path, json } = file;
    if (callers.includes(path)) {
      throw new ImportError("unsupported", `${path} calls itself. Use a loop in place of that.`);
    }
    const known = book.rules.find(({ name }) => name === path);
    if (known) return known.id;
    const id = book.rules.length + 1;
    if (id > MOST_MODELS)
      throw new ImportError("too_large", `It calls over ${MOST_MODELS} models. Call fewer.`);
    const root = (id - 1) * IDS_PER_MODEL + 1;
    book.rules.push({ id, name: path, root, scenes: [], folder: "", enabled: true, debug: 0 });
    const within = id > 1 ? `${path}: ` : "";
    try {
      const ruleFor = (key: string): number => add(load(key, file), [...callers, path]);
      const { nodes, notices } = importModel(json, { ruleFor, firstId: root, isCalled: id > 1 });
      book.nodes = book.nodes.concat(nodes);
      book.notices.push(...notices.map((notice) => within + notice));
      return id;
    } catch (error) {
      throw error instanceof ImportError
        ? new ImportError(error.code, within + error.message)
        : error;
    }
  };
  add(first, []);
  return book;
}
