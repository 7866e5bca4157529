import type { Axis } from "../../table/match/axis";
import type { SlotSet } from "../../table/match/slots";
import type { CodeWriter } from "../../tree/compile/function-writer";

/** Up to this many values, comparing with each is faster than asking the axis. */
const MOST_COMPARED = 8;
const MOST_REMEMBERED = 1000;
const LONGEST_REMEMBERED = 40;

/** A text that no cell names is tried as a date, a number and more, so its slot is kept. */
class TextSlots {
  private readonly known = new Map<string, number>();

  constructor(private readonly axis: Axis) {}

  slotOf(text: string): number {
    return this.known.get(text) ?? this.learn(text);
  }

  private learn(text: string): number {
    const slot = this.axis.slotOf(text);
    if (this.known.size < MOST_REMEMBERED && text.length <= LONGEST_REMEMBERED)
      this.known.set(text, slot);
    return slot;
  }
}

/** Source for what `axis.slotOf` gives. */
export function slotSource(axis: Axis, value: string, code: CodeWriter): string {
  const { number, text } = axis.lanes;
  const general = `${code.constant(axis)}.slotOf(${value})`;
  if (axis.onlyType === "mixed") return general;
  if (text.points.length > 0)
    return `typeof ${value}==="string"?${code.constant(new TextSlots(axis))}.slotOf(${value}):${general}`;
  if (number.points.length === 0 || number.points.length > MOST_COMPARED) return general;
  // Each point that the value reaches, and each that it passes, is one slot further.
  const steps = number.points.map((point) => {
    const limit = code.constant(point);
    return `+(${value}>=${limit})+(${value}>${limit})`;
  });
  return `Number.isFinite(${value})?${number.from}${steps.join("")}:${general}`;
}

export function isIn(slot: string, set: SlotSet): string {
  const tests: string[] = [];
  for (let at = 0; at < set.length; at += 2) {
    const [from, until] = [set[at]!, set[at + 1]!];
    tests.push(until === from + 1 ? `${slot}===${from}` : `${slot}>=${from}&&${slot}<${until}`);
  }
  return `(${tests.join("||") || "false"})`;
}
