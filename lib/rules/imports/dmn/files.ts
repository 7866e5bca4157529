import { ImportError } from "../sheets/import-error";
import { Model, type ModelFile } from "./model";

function read(file: ModelFile, isNamed: boolean): Model {
  try {
    return new Model(file);
  } catch (error) {
    if (!isNamed || !(error instanceof ImportError)) throw error;
    throw new ImportError(error.code, `${file.name}: ${error.message}`);
  }
}

/** The model to import, linked with those that it imports: the one named, or the one that no other imports. */
export function mainModel(files: readonly ModelFile[], wanted: string | undefined): Model {
  const models = files.map((file) => read(file, files.length > 1 && file.name !== wanted));
  const named = models.find(({ file }) => file.name === wanted);
  const reached = new Set(named ? [named] : models);
  for (const model of reached) {
    model.link(models);
    for (const { model: other } of model.imports) if (other) reached.add(other);
  }
  if (named) return named;
  const imported = new Set(models.flatMap(({ imports }) => imports.map(({ model }) => model)));
  const tops = models.filter((model) => !imported.has(model));
  if (tops.length === 1) return tops[0]!;
  const choices = (tops.length > 0 ? tops : models).map(({ file }) => ({
    value: file.name,
    label: file.name,
  }));
  const message = "A rule is made from one model and those that it imports. Which one is it?";
  throw new ImportError("ambiguous", message, { option: "model", choices });
}
