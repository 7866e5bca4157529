import { storeEach, type Stored } from "./column";

const DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

function dayNamed(word = ""): number {
  return DAYS.findIndex(
    (day) => word.length >= 3 && day.toLowerCase().startsWith(word.toLowerCase()),
  );
}

/** `Mon-Fri` matches each of its days, written in full or in three letters, and itself. */
export function storeWeekdays(texts: readonly string[]): Stored {
  return storeEach(texts, (text) => {
    const [from = -1, to = -1] =
      /^([a-z]+)(?: ?[-–] ?| to )([a-z]+)$/i
        .exec(text)
        ?.slice(1)
        .map((word) => dayNamed(word)) ?? [];
    if (from < 0 || to < 0) return undefined;
    const days = [...DAYS, ...DAYS].slice(from, to + (to < from ? 8 : 1));
    return [...days.map((day) => day.slice(0, 3)), ...days, JSON.stringify(text)].join(", ");
  });
}
