import { calledModel, modelName } from "@/lib/domain/rules/leaves/step/sub-decisions";
import { Program } from "@engine/tree/program";
import { ImportError } from "../sheets/import-error";
import { importModel, type ModelImport } from "./import-model";
import type { ModelFile } from "./model-book";

export interface ModelsPreview extends ModelImport {
  file: string;
  problems: string[];
  /** The models that it calls, each after those that it calls itself. */
  called: (Omit<ModelImport, "notices"> & { name: string })[];
}

/** A sub-decision gets its rule only when the rules are made. */
function problemsOf({ nodes }: ModelImport): string[] {
  const rule = { id: 1, name: "", root: 1, scenes: [], folder: "", enabled: true, debug: 0 };
  const program = Program.of({ rules: [rule], nodes });
  return program
    .problems()
    .filter(({ field }) => field !== "model")
    .map(({ node = 0, message }) => `Node "${program.node(node)?.name}": ${message}`);
}

function calledBy({ nodes }: ModelImport): string[] {
  return [...new Set(nodes.flatMap((node) => calledModel(node) ?? []))];
}

/** One model, with any number of those that it calls. They are known by their files' names. */
export function previewModels(files: readonly ModelFile[]): ModelsPreview {
  const byName = new Map(files.map((file) => [modelName(file.path), file]));
  const within = ({ path }: ModelFile): string => (files.length > 1 ? `${path}: ` : "");
  const read = (file: ModelFile, isCalled: boolean): ModelImport => {
    try {
      return importModel(file.json, { isCalled });
    } catch (error) {
      if (!(error instanceof ImportError)) throw error;
      throw new ImportError(error.code, within(file) + error.message);
    }
  };
  const alone = files.map((file) => read(file, false));
  const calledNames = alone.flatMap(calledBy);
  const mains = files.filter(({ path }) => !calledNames.includes(modelName(path)));
  if (mains.length !== 1 || byName.size < files.length) {
    const message =
      "Choose one model, with any that it calls. None may call itself, or share a name.";
    throw new ImportError("several_files", message);
  }

  const main = mains[0]!;
  const whole: ModelsPreview = {
    ...alone[files.indexOf(main)]!,
    file: main.path,
    problems: [],
    called: [],
  };
  const take = (file: ModelFile, model: ModelImport, callers: string[]): void => {
    whole.problems.push(...problemsOf(model).map((problem) => within(file) + problem));
    for (const name of calledBy(model)) {
      const other = byName.get(name);
      if (callers.includes(name))
        throw new ImportError("unsupported", `${name} calls itself. Use a loop in place of that.`);
      if (!other)
        whole.notices.push(
          `It calls the model "${name}". Choose that file along with it, unless this app has a rule of that name.`,
        );
      if (!other || whole.called.some((known) => known.name === name)) continue;
      const inner = read(other, true);
      take(other, inner, [...callers, name]);
      whole.notices.push(...inner.notices.map((notice) => within(other) + notice));
      whole.called.push({ name, nodes: inner.nodes, tests: inner.tests });
    }
  };
  take(main, whole, []);
  return whole;
}
