import type { Topics } from "./topics";

export const LOGIC_TOPICS: Topics = {
  Logic: {
    IF: ["One value if a test is true, another if not.", 'IF(120 > 100, "big", "small")'],
    IFS: [
      "The value after the first true test.",
      'IFS(40 < 18, "child", 40 < 65, "adult", TRUE, "senior")',
    ],
    SWITCH: [
      "The result after the matching case, or the last value.",
      'SWITCH("FR", "DE", 19%, "FR", 20%, 0)',
    ],
    CHOOSE: ["The choice at a position.", 'CHOOSE(2, "low", "mid", "high")'],
    AND: ["Whether all tests are true.", "AND(5 > 1, 5 < 3)"],
    OR: ["Whether any test is true.", "OR(5 > 1, 5 < 3)"],
    XOR: ["Whether an odd number of tests is true.", "XOR(TRUE, TRUE)"],
    NOT: ["The opposite of a test.", "NOT(5 > 1)"],
    TRUE: ["Yes.", "TRUE()"],
    FALSE: ["No.", "FALSE()"],
    IFERROR: ["A fallback for an error or a missing fact.", "IFERROR(10 / 0, 0)"],
    IFNA: ["A fallback for a look-up that finds nothing.", 'IFNA(MATCH("c", {"a", "b"}, 0), 0)'],
    LET: ["Gives names to values, for the result to use.", "LET(net, 100, net + net * 19%)"],
    LAMBDA: [
      "A calculation with named inputs, for MAP or REDUCE.",
      "MAP({1, 2}, LAMBDA(n, n * 10))",
    ],
  },
  Information: {
    ISBLANK: ["Whether a fact is missing.", "ISBLANK(Coupon)"],
    ISNUMBER: ["Whether it is a number or a date.", 'ISNUMBER(SEARCH("gift", "Gift card"))'],
    ISTEXT: ["Whether it is text.", 'ISTEXT("5")'],
    ISNONTEXT: ["Whether it is anything but text.", "ISNONTEXT(5)"],
    ISLOGICAL: ["Whether it is TRUE or FALSE.", "ISLOGICAL(1 = 2)"],
    ISERROR: ["Whether it is an error or a missing fact.", "ISERROR(1 / 0)"],
    ISERR: ["Whether it is an error other than #N/A.", "ISERR(1 / 0)"],
    ISNA: ["Whether a look-up found nothing.", "ISNA(XMATCH(3, {1, 2}))"],
    ISEVEN: ["Whether a number is even.", "ISEVEN(4)"],
    ISODD: ["Whether a number is odd.", "ISODD(4)"],
    NA: ["The error #N/A, to say that there is no value.", "ISNA(NA())"],
    N: ["A number as it is, 1 for TRUE, and 0 for all else.", "N(TRUE)"],
    T: ["A text as it is, and empty text for all else.", 'T("gold")'],
  },
};
