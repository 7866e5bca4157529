import type { RuleTree } from "@engine/tree/model";
import { posix } from "node:path";
import { nameOfWorkflow, treesOf, withoutSchemaLink, type AppContent } from "./content";
import { directoryFor, FILES, fileStem, Paths, schemaPath } from "./file-names";
import { withBounds, writeMoment } from "./forms";
import { writeList } from "./list-form";
import { printJson } from "./print-json";
import { subjectOf, type Files } from "./read-files";
import { writeTest } from "./test-form";
import { NodeWriter } from "./write-nodes";

/** One file to be written, before it has its path. */
export interface Page {
  subject: string;
  directory: string;
  stem: string;
  /** Tells it from another file of the same name. */
  mark: number;
  /** Its text, once it is known in which directory it lies. */
  text(directory: string): string;
}

/** `kept` has, by subject, the paths of files that are to stay where they are. */
export function writeFiles(pages: readonly Page[], kept = new Map<string, string>()): Files {
  const paths = new Paths();
  for (const path of kept.values()) paths.reserve(path);
  return new Map(
    pages.map(({ subject, directory, stem, mark, text }) => {
      const path = kept.get(subject) ?? paths.take(directory, stem, mark);
      return [path, text(posix.dirname(path))];
    }),
  );
}

export function pagesOf(content: AppContent): Page[] {
  const nodes = new NodeWriter(content);
  const shared = nodes.shared.map((node): Page => {
    const { top, parts } = nodes.write(node);
    return {
      subject: subjectOf("shared", node.id),
      directory: FILES.shared,
      stem: fileStem(`${node.id} ${node.name ?? ""}`),
      mark: node.id,
      text: (directory) => print("shared", directory, { node: top, parts }),
    };
  });
  const rules = treesOf(content)
    .sort((a, b) => a.rule.id - b.rule.id)
    .map((tree) => listPage(tree, content, nodes) ?? rulePage(tree, content, nodes));
  const workflows = content.workflows
    .map((definition) => ({ name: nameOfWorkflow(definition), definition }))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, definition }) => ({
      subject: subjectOf("workflow", name),
      directory: FILES.workflows,
      stem: fileStem(name),
      mark: 2,
      text: (directory: string) => print("workflow", directory, withoutSchemaLink(definition)),
    }));
  return [...rules, ...shared, ...workflows];
}

export function factsText({ timeZone, facts, samples }: AppContent): string {
  const ordered = facts.map(({ path, label, type, ...rest }) => ({ path, label, type, ...rest }));
  return print("facts", ".", { timeZone, facts: ordered, samples: unlessEmpty(samples) });
}

function listPage(tree: RuleTree, { tests }: AppContent, nodes: NodeWriter): Page | undefined {
  const list = writeList(tree);
  const { id, root } = tree.rule;
  if (!list || tests.has(id) || nodes.shared.some((node) => node.id === root)) return undefined;
  return {
    subject: subjectOf("rule", id),
    directory: FILES.lists,
    stem: fileStem(list.key),
    mark: id,
    text: (directory) => print("list", directory, list),
  };
}

function rulePage({ rule }: RuleTree, content: AppContent, nodes: NodeWriter): Page {
  const { id, name, type, extra } = rule;
  const { top: root, parts } = nodes.write(rule.root);
  const rest = {
    scenes: unlessEmpty(rule.scenes),
    type,
    enabled: rule.enabled ? undefined : false,
    window: withBounds(rule.window, writeMoment),
    debug: rule.debug || undefined,
    ...{ extra, root, parts },
    tests: unlessEmpty(content.tests.get(id))?.map(writeTest),
  };
  return {
    subject: subjectOf("rule", id),
    directory: posix.join(FILES.rules, directoryFor(rule.folder)),
    stem: fileStem(name),
    mark: id,
    text(directory) {
      const spelt = directory.slice(FILES.rules.length + 1).normalize("NFC");
      const folder = spelt === rule.folder ? undefined : rule.folder;
      return print("rule", directory, { id, name, folder, ...rest });
    },
  };
}

function print(schema: string, directory: string, members: object): string {
  const up = directory === "." ? "./" : "../".repeat(directory.split("/").length);
  return printJson({ $schema: up + schemaPath(schema), ...members });
}

function unlessEmpty<T>(items: T[] | undefined): T[] | undefined {
  return items?.length ? items : undefined;
}
