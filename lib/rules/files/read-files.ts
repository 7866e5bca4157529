import { readRule, writeRule } from "@engine/ice/records";
import type { JsonObject } from "@engine/json";
import { lookupKeyOf } from "@engine/lookups/names";
import { byId, nodesUnder } from "@engine/tree/walk";
import { posix } from "node:path";
import {
  emptyContent,
  nameOfWorkflow,
  withoutSchemaLink,
  type AppContent,
  type Unnumbered,
} from "./content";
import { directoryFor, FILES, folded } from "./file-names";
import * as forms from "./forms";
import { JsonFile, type JsonPath } from "./json-file";
import { isWholeList, readList } from "./list-form";
import { Ids, NodeReader, type Place } from "./read-nodes";
import { readTest } from "./test-form";

/** By its path within the folder, with `/` between names: each file's text. */
export type Files = Map<string, string>;

export interface ReadFolder {
  content: AppContent;
  unnumbered: Unnumbered;
  /** The nodes that are written, and that no rule leads to. */
  unused: number[];
  /** By path: what the file is for, as `subjectOf` names it. */
  subjects: Map<string, string>;
  /** The file and line of a node, or else of a rule or a workflow. */
  placeOf(about: {
    rule?: number;
    node?: number;
    workflow?: string;
    path?: JsonPath;
  }): string | undefined;
}

export function subjectOf(kind: "rule" | "shared" | "workflow", name: string | number): string {
  return `${kind} ${name}`;
}

/** Reads a folder's files. A fault names its file, under `root`, and its line. */
export function readFiles(files: Files, root = ""): ReadFolder {
  const reader = new FolderReader();
  for (const path of [...files.keys()].sort()) {
    const file = new JsonFile(posix.join(root, path), files.get(path) ?? "");
    reader.read(path, file);
    file.refuseLongNumbers();
  }
  return reader.finish();
}

class FolderReader {
  private readonly content = emptyContent();
  private readonly nodes = new NodeReader();
  private readonly rules = new Ids('Remove "id" here, and from its nodes, to make this a copy.');
  private readonly subjects = new Map<string, string>();
  /** Where each thing that must have a name of its own is written. */
  private readonly named = new Map<string, Place>();

  read(path: string, file: JsonFile): void {
    const [top, ...below] = path.split("/");
    if (top === FILES.facts) return this.facts(file);
    if (top === FILES.rules) this.subjects.set(path, this.rule(file, below.slice(0, -1).join("/")));
    if (top === FILES.lists) this.subjects.set(path, this.list(file));
    if (top === FILES.shared) this.subjects.set(path, this.shared(file));
    if (top === FILES.workflows) this.subjects.set(path, this.workflow(file));
  }

  finish(): ReadFolder {
    const { content, nodes, rules, named, subjects } = this;
    nodes.refuseLooseRefs();
    const pool = byId(nodes.nodes);
    content.rules.sort((a, b) => a.id - b.id);
    content.nodes = nodesUnder(
      content.rules.map((rule) => rule.root),
      (id) => pool.get(id),
    );
    const reached = byId(content.nodes);
    return {
      content,
      unnumbered: { rules: rules.standIns, nodes: nodes.ids.standIns },
      unused: [...pool.keys()].filter((id) => !reached.has(id)),
      subjects,
      placeOf({ rule = -1, node = -1, workflow, path = [] }) {
        const place =
          workflow === undefined
            ? (nodes.ids.places.get(node) ?? rules.places.get(rule))
            : named.get(`The workflow "${workflow}"`);
        return place?.file.placeOf(workflow === undefined ? place.path : path);
      },
    };
  }

  private rule(file: JsonFile, directory: string): string {
    const form = file.check(forms.ruleForm, file.value);
    const id = this.rules.take(form.id, { file, path: [] });
    const { name, type, extra, scenes = [], enabled = true, debug = 0 } = form;
    const folder = folderOf(file, form.folder, directory.normalize("NFC"));
    const root = this.nodes.read(file, form.root, ["root"]);
    this.parts(file, form.parts);
    const window = forms.withBounds(form.window, forms.readMoment);
    const rule = { id, name, root, scenes, folder, enabled, type, window, debug, extra };
    this.content.rules.push(readRule(writeRule(rule)));

    const tests = (form.tests ?? []).map(readTest);
    const twin = tests.findIndex((test, at) => tests.findIndex((it) => it.id === test.id) < at);
    if (twin >= 0) {
      const member = form.tests?.[twin]?.id === undefined ? "name" : "id";
      const message = `Another test of this rule has that ${member}. Give each its own.`;
      throw file.fault(["tests", twin, member], message);
    }
    if (tests.length > 0) this.content.tests.set(id, tests);
    return subjectOf("rule", id);
  }

  private shared(file: JsonFile): string {
    const { node, parts } = file.check(forms.sharedForm, file.value);
    const id = this.nodes.read(file, node, ["node"]);
    if (this.nodes.ids.standIns.includes(id)) {
      const message = `No rule can refer to a node without an id. Write it inside one rule and push, then refer to it from the others.`;
      throw file.fault(["node"], message);
    }
    this.parts(file, parts);
    return subjectOf("shared", id);
  }

  private parts(file: JsonFile, parts: unknown[] = []): void {
    parts.forEach((part, at) => this.nodes.read(file, part, ["parts", at]));
  }

  private list(file: JsonFile): string {
    const form = file.check(forms.listForm, file.value);
    if (!isWholeList(form))
      throw file.fault([], 'Give "type" and "value" for a constant, or "columns" and "rows".');
    const place = { file, path: [] };
    const ids = [this.rules.take(form.id, place), this.nodes.ids.take(form.node, place)] as const;
    const [rule, node] = readList(form, ...ids);
    // Twins that the store holds already must still be read, so that they can be mended.
    const isTwin = this.content.rules.some((other) => lookupKeyOf(other) === form.key);
    if (isTwin && form.id === undefined)
      throw file.fault(["key"], `Another file has the key "${form.key}". Choose another.`);
    this.content.rules.push(rule);
    this.nodes.add(node);
    return subjectOf("rule", rule.id);
  }

  private workflow(file: JsonFile): string {
    file.check(forms.workflowForm, file.value);
    const definition = withoutSchemaLink(file.value as JsonObject);
    const name = nameOfWorkflow(definition);
    this.claim(`The workflow "${name}"`, { file, path: ["workflow_name"] });
    this.content.workflows.push(definition);
    return subjectOf("workflow", name);
  }

  private facts(file: JsonFile): void {
    const { facts, samples = [], timeZone } = file.check(forms.factsForm, file.value);
    facts.forEach(({ path }, at) =>
      this.claim(`The fact "${path}"`, { file, path: ["facts", at] }),
    );
    samples.forEach(({ name }, at) =>
      this.claim(`The sample "${name}"`, { file, path: ["samples", at] }),
    );
    Object.assign(this.content, { facts, samples, timeZone });
  }

  private claim(what: string, place: Place): void {
    const first = this.named.get(what);
    if (first) {
      const message = `${what} is also at ${first.file.placeOf(first.path)}. Remove or rename one.`;
      throw place.file.fault(place.path, message);
    }
    this.named.set(what, place);
  }
}

/** A rule lies in the folder that its file does. `stated` spells a name that no directory can. */
function folderOf(file: JsonFile, stated: string | undefined, directory: string): string {
  if (stated === undefined || folded(directoryFor(stated)) === folded(directory))
    return stated ?? directory;
  const proper = posix.join(FILES.rules, directoryFor(stated));
  const message = `The file does not lie in the directory of the folder "${stated}". Remove "folder" to move the rule to where the file is, or move the file to "${proper}".`;
  throw file.fault(["folder"], message);
}
