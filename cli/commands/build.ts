import { Command, InvalidArgumentError } from "commander";
import type { BuildOptions } from "../build/build-rules";
import { LEAVES_OPTION } from "../folder/leaves-module";

function moduleFile(text: string): string {
  if (/\.m?js$/.test(text)) return text;
  throw new InvalidArgumentError("Name a file that ends in .mjs or .js.");
}

export function buildCommand(): Command {
  return new Command("build")
    .description("Compile rules to a module that needs no engine and generates no code")
    .argument("<rules>", 'a folder from "floe pull", or an export')
    .requiredOption("--out <file>", "the module to write; its types go beside it", moduleFile)
    .option(...LEAVES_OPTION)
    .action(async (path: string, options: BuildOptions) => {
      const { buildRules } = await import("../build/build-rules");
      await buildRules(path, options);
    });
}
