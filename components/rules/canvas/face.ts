import { describeNode } from "@/lib/domain/rules/describe/describe-node";
import { describeWindow, ERROR_WORDS } from "@/lib/domain/rules/describe/settings";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { isGuardPlace } from "@/lib/domain/rules/edit/places";
import type { RuleNode, State } from "@engine/tree/model";
import type { Spot } from "./spots";

export type BadgeKind = "off" | "inverse" | "window" | "guard" | "error" | "parallel" | "shared";

export interface FaceBadge {
  kind: BadgeKind;
  text: string;
  hint: string;
}

/** What a card says, and the room that takes. It is reckoned, since few cards are ever drawn. */
export interface Face {
  /** A small line above the title. */
  lead?: string;
  title: string;
  titleLines: number;
  detail?: string;
  detailLines: number;
  badges: FaceBadge[];
  height: number;
  /** Its width as the name on a frame, in a flow. */
  headingWidth: number;
}

type Words = Pick<Face, "lead" | "title" | "detail" | "badges">;

/** Where else a node is used. */
export interface Sharing {
  places: number;
  rules: readonly string[];
}

const ON_ERROR: Record<State, string> = {
  TRUE: "true",
  FALSE: "false",
  NONE: "skip",
  SHUT_DOWN: "stop",
};

/** The card's padding, icon and border; a group also has its add button. */
const FRAME = { leaf: 56, group: 78 };

const faces = new WeakMap<Wording, WeakMap<RuleNode, Map<string | number, Face>>>();

/** The same object for as long as the node stays the same, so that its card is not drawn again. */
export function faceOf(
  spot: Spot,
  width: number,
  wording: Wording,
  sharing?: Sharing,
  inFlow = false,
): Face {
  const { node } = spot;
  if (!node) {
    const words = { title: `Node ${spot.id} is missing`, detail: "Runs skip it. Delete it here." };
    return measured({ ...words, badges: [] }, width - FRAME.leaf);
  }
  const ofWording = faces.get(wording) ?? new WeakMap<RuleNode, Map<string | number, Face>>();
  const ofNode = ofWording.get(node) ?? new Map<string | number, Face>();
  // A flow draws a node's guard as a turn before it, unless the node is folded.
  const isDrawnOut = inFlow && !spot.repeat && spot.hidden === 0;
  const lead = isGuardPlace(spot.place) && !inFlow ? "Only if" : undefined;
  const isUsual = isDrawnOut && !sharing;
  const key = isUsual ? width : JSON.stringify([width, spot.repeat, lead, isDrawnOut, sharing]);
  const known = ofNode.get(key);
  if (known) return known;
  const badges = badgesOf(node, sharing).filter(({ kind }) => !isDrawnOut || kind !== "guard");
  const words = { ...wordsOf(spot, node, wording), lead, badges };
  const face = measured(words, width - FRAME[node.type]);
  faces.set(wording, ofWording.set(node, ofNode.set(key, face)));
  return face;
}

function wordsOf(spot: Spot, node: RuleNode, wording: Wording): Pick<Face, "title" | "detail"> {
  const sentence = describeNode(node, wording);
  return {
    title: node.name ?? sentence,
    detail: noteOn(spot, node) ?? (node.name && sentence),
  };
}

function noteOn({ repeat }: Spot, node: RuleNode): string | undefined {
  if (repeat === "cycle") return "Loops back to a node above. Delete it here.";
  const hasMore = node.guard !== undefined || (node.type === "group" && node.children.length > 0);
  return repeat && hasMore ? "Shown in full where it first appears" : undefined;
}

function badgesOf(node: RuleNode, sharing: Sharing | undefined): FaceBadge[] {
  const badges: FaceBadge[] = [];
  const add = (kind: BadgeKind, text: string, hint: string): void => {
    badges.push({ kind, text, hint });
  };
  if (node.off) add("off", "Off", "Switched off: runs skip it");
  if (node.inverse) add("inverse", "Reversed", "True counts as false, and false as true");
  if (node.window) add("window", "Time window", describeWindow(node.window));
  if (node.guard !== undefined) add("guard", "Guarded", "Runs only if its guard lets it");
  if (node.onError) add("error", `On error: ${ON_ERROR[node.onError]}`, ERROR_WORDS[node.onError]);
  if (node.type === "group" && node.parallel) add("parallel", "Parallel", "Its nodes run at once");
  if (sharing) add("shared", "Shared", whereElse(sharing));
  return badges;
}

function whereElse({ places, rules }: Sharing): string {
  const here = places > 1 ? [`Used ${places} times in this rule`] : [];
  const elsewhere = rules.length > 0 ? [`Also used in ${rules.join(", ")}`] : [];
  return [...here, ...elsewhere].join(". ");
}

function measured(words: Words, room: number): Face {
  const titleLines = Math.min(3, linesOf(wordWidths(words.title, 13), room));
  const detailLines = words.detail ? Math.min(2, linesOf(wordWidths(words.detail, 11.5), room)) : 0;
  const badgeWidths = words.badges.map(({ text }) => widthOf(text, 11) + 27);
  const badgeLines = badgeWidths.length > 0 ? linesOf(badgeWidths, room) : 0;
  const text = (words.lead ? 16 : 0) + titleLines * 18 + detailLines * 16 + badgeLines * 22;
  const height = Math.max(48, text + 22);
  return { ...words, titleLines, detailLines, height, headingWidth: headingWidthOf(words) };
}

const WIDEST_HEADING_TEXT = 300;

/** The room for a group's name on one line, with its kind and its badges. */
function headingWidthOf({ title, detail = "", badges }: Words): number {
  const text = widthOf(title, 11.5) + ((detail && widthOf(detail, 11) + 6) || 0);
  const pills = badges.reduce((sum, badge) => sum + widthOf(badge.text, 11) + 30, 0);
  return 2 * Math.ceil((Math.min(text, WIDEST_HEADING_TEXT) + pills + 48) / 2);
}

const ENOUGH_TO_FILL_A_CARD = 300;
const WIDE = /[\u2e80-\ud7ff\uf900-\uffff]|\p{Extended_Pictographic}/gu;

function wordWidths(text: string, fontSize: number): number[] {
  const words = text
    .slice(0, ENOUGH_TO_FILL_A_CARD)
    .replace(WIDE, "$&\u200b")
    .split(/[\s\u200b]/);
  return words.map((word) => widthOf(word, fontSize));
}

function widthOf(text: string, fontSize: number): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const extra = count(WIDE) * 0.3 + count(/[mw%@A-Z]/g) * 0.22 - count(/[ijlftr.,:;'!|()]/g) * 0.27;
  return (text.length * 0.61 + extra) * fontSize;
}

function linesOf(widths: readonly number[], room: number): number {
  let [lines, used] = [1, 0];
  for (const width of widths) {
    if (used > 0 && used + width > room) [lines, used] = [lines + 1, 0];
    lines += Math.floor(width / room);
    used += (width % room) + 4;
  }
  return lines;
}
