import type { Topics } from "./topics";

export const LIST_TOPICS: Topics = {
  Totals: {
    SUM: ["Adds numbers and lists.", "SUM({10, 20}, 5)"],
    AVERAGE: ["The average of numbers and lists.", "AVERAGE(10, 20)"],
    MIN: ["The lowest number or the earliest date.", "MIN(35, 20)"],
    MAX: ["The highest number or the latest date.", "MAX(35, 20)"],
    PRODUCT: ["Multiplies numbers and lists.", "PRODUCT(2, 3, 4)"],
    SUMPRODUCT: ["Multiplies lists item by item, and adds up.", "SUMPRODUCT({10, 20}, {3, 1})"],
    SUMSQ: ["Adds the squares.", "SUMSQ(3, 4)"],
    COUNT: ["Counts numbers and dates, or the items of a list.", 'COUNT({10, "a", 30})'],
    COUNTA: ["Counts the values that are not missing.", 'COUNTA({10, "a", 30})'],
    COUNTBLANK: ["Counts the values that are missing or empty.", 'COUNTBLANK({"a", ""})'],
    COUNTIF: ["Counts the items that meet a criterion.", 'COUNTIF({5, 15, 25}, ">10")'],
    COUNTIFS: [
      "Counts the items that meet several criteria.",
      'COUNTIFS({5, 15}, ">1", {"a", "b"}, "a")',
    ],
    SUMIF: [
      "Adds the values whose item meets a criterion.",
      'SUMIF({"shoes", "wine"}, "shoes", {60, 12})',
    ],
    SUMIFS: [
      "Adds the values whose items meet several criteria.",
      'SUMIFS({60, 12}, {"A1", "B7"}, "A*")',
    ],
    AVERAGEIF: [
      "Averages the values whose item meets a criterion.",
      'AVERAGEIF({5, 15, 25}, ">10")',
    ],
    AVERAGEIFS: [
      "Averages the values whose items meet several criteria.",
      'AVERAGEIFS({60, 12}, {2, 3}, ">1")',
    ],
    MINIFS: ["The lowest value whose items meet the criteria.", 'MINIFS({60, 12}, {2, 1}, ">1")'],
    MAXIFS: ["The highest value whose items meet the criteria.", 'MAXIFS({60, 12}, {1, 3}, ">1")'],
  },
  "Look-ups": {
    XLOOKUP: [
      "Finds a value in a list, and gives the result beside it. Match mode -1 takes the next lower value.",
      'XLOOKUP("FR", {"DE", "FR"}, {4.9, 6.9}, 0)',
    ],
    XMATCH: ["The position of a value in a list.", 'XMATCH("FR", {"DE", "FR"})'],
    VLOOKUP: [
      "Finds a value in a table's first column. End with FALSE for an exact match.",
      'VLOOKUP("FR", {"DE", 19; "FR", 20}, 2, FALSE)',
    ],
    HLOOKUP: [
      "Finds a value in a table's first row. End with FALSE for an exact match.",
      'HLOOKUP("FR", {"DE", "FR"; 19, 20}, 2, FALSE)',
    ],
    LOOKUP: [
      "The result for the band that a value is in. The list must rise.",
      "LOOKUP(250, {0, 100, 500}, {2%, 5%, 8%})",
    ],
    MATCH: ["The position of a value. Type 0 is an exact match.", 'MATCH("b", {"a", "b"}, 0)'],
    INDEX: ["The item at a position, from 1.", 'INDEX({"a", "b", "c"}, 2)'],
  },
  Lists: {
    FILTER: ["The items that pass a test.", "FILTER({5, 15, 25}, {5, 15, 25} > 10, 0)"],
    UNIQUE: ["Each value once.", 'UNIQUE({"a", "b", "A"})'],
    SORT: ["Sorts a list. Order -1 puts the highest first.", "SORT({3, 1, 2})"],
    SORTBY: ["Sorts a list by other lists.", 'SORTBY({"a", "b"}, {1, 2}, -1)'],
    TAKE: ["The first items, or the last with a negative count.", "TAKE({1, 2, 3}, 2)"],
    DROP: ["All but the first items, or the last with a negative count.", "DROP({1, 2, 3}, 1)"],
    ROWS: ["How many items a list has.", "ROWS({10; 20; 30})"],
    COLUMNS: ["How many columns a table has.", "COLUMNS({1, 2; 3, 4})"],
    SEQUENCE: ["Numbers in a row.", "SEQUENCE(3)"],
    VSTACK: ["Joins lists end to end.", "VSTACK({1; 2}, 3)"],
    HSTACK: ["Puts lists side by side.", "HSTACK({1; 2}, {3; 4})"],
    TRANSPOSE: ["Swaps rows and columns.", "TRANSPOSE({1, 2; 3, 4})"],
    MAP: ["Works out a LAMBDA for each item.", "MAP({10, 20}, LAMBDA(price, price * 2))"],
    REDUCE: [
      "Carries a value through the items.",
      "REDUCE(100, {10%, 5%}, LAMBDA(left, off, left * (1 - off)))",
    ],
    SCAN: [
      "The same, with the value after each item.",
      "SCAN(0, {1, 2, 3}, LAMBDA(total, n, total + n))",
    ],
  },
};
