import type { JsonObject } from "../json";

/** How a group combines its children's answers. */
export const RELATIONS = ["none", "and", "true", "all", "any"] as const;
export type Relation = (typeof RELATIONS)[number];

/** A flow leaf tests, a result leaf acts and answers, and a none leaf only acts. */
export const LEAF_KINDS = ["flow", "result", "none"] as const;
export type LeafKind = (typeof LEAF_KINDS)[number];

export type Answer = "TRUE" | "FALSE" | "NONE";

/** SHUT_DOWN is no answer: it is an error on its way up the tree. */
export type State = Answer | "SHUT_DOWN";

/** Epoch milliseconds, both inclusive. An absent bound is open. */
export interface TimeWindow {
  start?: number;
  end?: number;
}

/** Days and hours on the clock of a named zone. A list that is absent or empty allows all. */
export interface Recurrence {
  zone: string;
  /** Monday is 1, and Sunday 7. */
  weekdays?: number[];
  /** Of the month; -1 is its last. */
  days?: number[];
  months?: number[];
  /** As in `09:30`. Hours that pass midnight belong to the day on which they begin. */
  from?: string;
  until?: string;
}

/** Only a node's window can recur: a rule's record has no form that an old engine would refuse. */
export interface NodeWindow extends TimeWindow {
  repeat?: Recurrence;
}

interface NodeBase {
  id: number;
  name?: string;
  /** Runs first; if it answers FALSE, this node answers FALSE without running. */
  guard?: number;
  inverse?: boolean;
  window?: NodeWindow;
  /** What the node answers when it, its guard or a descendant fails. */
  onError?: State;
  /** A node that is switched off answers NONE, like one outside its window. */
  off?: boolean;
  /** What the editor keeps beside the node, such as a result's other form. No run reads it. */
  notes?: JsonObject;
  /** Members of the stored record that Floe has no use for, kept so that none is lost. */
  extra?: JsonObject;
}

/** The class that a For each is stored under, so that an engine without loops refuses it. */
export const FOR_EACH = "floe.ForEach";

/** What a For each goes through. */
export interface Each {
  /** The dotted path of a list. */
  list: string;
  /** The fact that stands for one item while the children run. Setting it sets the item. */
  item: string;
}

export interface GroupNode extends NodeBase {
  type: "group";
  relation: Relation;
  parallel?: boolean;
  /** Makes it a For each: the group runs once for each item, and is true if it was for any. */
  each?: Each;
  children: number[];
}

export interface LeafNode extends NodeBase {
  type: "leaf";
  kind: LeafKind;
  /** The name that the leaf was defined under, such as `floe.Condition`. */
  leaf: string;
  fields: JsonObject;
  /** The stored text of the fields, present only when it is not a JSON object. */
  unreadableFields?: string;
  /** The stored digits of those numbers in the fields that JavaScript would write otherwise. */
  exactNumbers?: string[];
}

/** Nodes are immutable values in one pool for each app; several rules may share one. */
export type RuleNode = GroupNode | LeafNode;

export interface Rule {
  id: number;
  name: string;
  root: number;
  scenes: string[];
  /** Folder names joined by `/`; empty at the top of the app. */
  folder: string;
  enabled: boolean;
  /** Lets a caller ask for the nearest rule of a type, walking up from a folder. */
  type?: string;
  window?: TimeWindow;
  /** What a run logs: 1 the facts before, 2 the process, 4 the facts after. */
  debug: number;
  /** Members of the stored record that Floe has no use for, kept so that none is lost. */
  extra?: JsonObject;
}

/** One rule with every node under its root. */
export interface RuleTree {
  rule: Rule;
  nodes: RuleNode[];
}

/** Any number of rules with their nodes. */
export interface RuleBook {
  rules: Rule[];
  nodes: RuleNode[];
}

/** What turns one version of an app into the next. Removals apply first. */
export interface BookChange extends RuleBook {
  removedRules: number[];
  removedNodes: number[];
}
