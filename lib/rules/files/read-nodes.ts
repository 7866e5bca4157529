import { readNode, writeNode } from "@engine/ice/records";
import { isObject } from "@engine/json";
import { LEAF_CLASSES } from "@engine/leaves/built-in";
import { partFor } from "@engine/leaves/names";
import type { GroupNode, LeafNode, RuleNode } from "@engine/tree/model";
import type { z } from "zod";
import { groupForm, leafForm, missingForm, readMoment, refForm, withBounds } from "./forms";
import type { JsonFile, JsonPath } from "./json-file";
import { fieldsInFile } from "./leaf-fields";
import { refuseMisspeltFields } from "./misspelt-fields";

export interface Place {
  file: JsonFile;
  path: JsonPath;
}

/** Far above any real id, so that no call or ref can mean one of them by chance. */
const FIRST_STAND_IN = 900_000_000_000_001;

/** The ids of a folder's rules, or of its nodes, each with the one place where it is written. */
export class Ids {
  readonly places = new Map<number, Place>();
  readonly standIns: number[] = [];

  constructor(private readonly remedy: string) {}

  take(given: number | undefined, place: Place): number {
    const id = given ?? FIRST_STAND_IN + this.standIns.length;
    const first = this.places.get(id);
    if (first) {
      const message = `The id ${id} is also at ${first.file.placeOf(first.path)}. ${this.remedy}`;
      throw place.file.fault(place.path, message);
    }
    if (given === undefined) this.standIns.push(id);
    this.places.set(id, place);
    return id;
  }
}

/** Gathers the nested nodes of a folder's files into one pool. */
export class NodeReader {
  readonly nodes: RuleNode[] = [];
  readonly ids = new Ids('Remove "id" to make this a copy, or share the node with {"ref": id}.');
  private readonly refs: [id: number, place: Place][] = [];

  /** Reads a node with all below it, and gives its id. */
  read(file: JsonFile, written: unknown, path: JsonPath): number {
    const has = (member: string): boolean => isObject(written) && member in written;
    if (has("missing")) return file.check(missingForm, written, path).missing;
    if (has("ref")) {
      const { ref } = file.check(refForm, written, path);
      this.refs.push([ref, { file, path }]);
      return ref;
    }
    if (has("group") || has("children"))
      return this.add(this.group(file, file.check(groupForm, written, path), path));
    if (has("leaf") || has("fields"))
      return this.add(this.leaf(file, file.check(leafForm, written, path), path));
    throw file.fault(path, 'This is no node. Write an object with "group", "leaf" or "ref".');
  }

  /** Takes it as it will read back from the store, so that `"inverse": false` is no change. */
  add(node: RuleNode): number {
    this.nodes.push(readNode(writeNode(node)));
    return node.id;
  }

  /** Call it once every file is read. */
  refuseLooseRefs(): void {
    for (const [id, { file, path }] of this.refs) {
      if (this.ids.places.has(id)) continue;
      const message = `No file has a node with the id ${id}. Correct "ref", or write the node here.`;
      throw file.fault(path, message);
    }
  }

  private group(file: JsonFile, form: z.infer<typeof groupForm>, path: JsonPath): GroupNode {
    const { group: relation, parallel, each } = form;
    if (parallel && each)
      throw file.fault(path, 'A group with "each" runs in order. Remove "parallel".');
    const common = this.common(file, form, path);
    const children = form.children.map((it, at) => this.read(file, it, [...path, "children", at]));
    return { ...common, type: "group", relation, parallel, each, children };
  }

  private leaf(file: JsonFile, form: z.infer<typeof leafForm>, path: JsonPath): LeafNode {
    const { leaf, unreadableFields } = form;
    const builtIn = partFor(LEAF_CLASSES, leaf);
    const kind = form.kind ?? builtIn?.kinds[0];
    if (!kind) {
      const message = `"${leaf}" is no built-in leaf. Correct the name, or for a leaf of your own add "kind": "flow", "result" or "none".`;
      throw file.fault([...path, "leaf"], message);
    }
    if (form.fields && unreadableFields !== undefined)
      throw file.fault(path, 'This leaf has "fields" now. Remove "unreadableFields".');
    const body = { kind, leaf, ...fieldsInFile(file, [...path, "fields"]), unreadableFields };
    if (builtIn) refuseMisspeltFields(file, builtIn, body.fields, [...path, "fields"]);
    return { ...this.common(file, form, path), type: "leaf", ...body };
  }

  private common(
    file: JsonFile,
    form: z.infer<typeof groupForm | typeof leafForm>,
    path: JsonPath,
  ): Omit<GroupNode, "type" | "relation" | "children"> {
    const { name, off, inverse, onError, notes, extra } = form;
    const id = this.ids.take(form.id, { file, path });
    const guard =
      form.guard === undefined ? undefined : this.read(file, form.guard, [...path, "guard"]);
    const window = withBounds(form.window, readMoment);
    return { id, name, off, inverse, onError, notes, extra, guard, window };
  }
}
