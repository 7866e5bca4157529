import { expect, it } from "vitest";
import { translate } from "./translate";

it.each([
  ["[A-Z]+-\\d{4}", 10_000],
  ["(DE|AT)\\d{2}", 10_000],
  ["[^@]+@[^@]+\\.[a-z]+", 255],
  [".*a.*b.*c", 5],
  ["(a+)+", -1],
  ["(a|a)*", -1],
  ["(a?){30}a{30}", -1],
  ["a?a?a?a?a?a?a?a?a?a?b", -1],
])("runs %s natively on up to %d characters", (source, length) => {
  expect(translate(source, "native").longestNative).toBe(length);
});
