import type { Topics } from "./topics";

export const DATE_TOPICS: Topics = {
  "Dates and times": {
    TODAY: ["Today's date, in the app's time zone or a named one.", "TODAY() + 30"],
    NOW: [
      "The date and time, in the app's time zone or a named one.",
      'HOUR(NOW("Europe/Berlin"))',
    ],
    INZONE: [
      "What the clocks of a time zone show at a moment. Excel has no such function.",
      'INZONE("2026-07-01T22:30:00Z", "Europe/Berlin")',
    ],
    DATE: ["A date from its parts.", "DATE(2026, 12, 1) + 30"],
    DATEVALUE: ["The day that a text names.", 'DATEVALUE("31 March 2026")'],
    TIME: ["A time of day, as a part of a day.", "TIME(18, 0, 0)"],
    TIMEVALUE: ["The time of day of a date or a text.", 'TIMEVALUE("18:00") > TIME(9, 0, 0)'],
    YEAR: ["A date's year.", 'YEAR("2026-03-31")'],
    MONTH: ["A date's month, from 1 to 12.", 'MONTH("2026-03-31")'],
    DAY: ["A date's day of the month.", 'DAY("2026-03-31")'],
    HOUR: ["The hour, from 0 to 23.", 'HOUR("14:30")'],
    MINUTE: ["The minute.", 'MINUTE("14:30")'],
    SECOND: ["The second.", 'SECOND("14:30:15")'],
    WEEKDAY: [
      "The day of the week. Type 2 counts from Monday; without it, Sunday is 1.",
      'WEEKDAY("2026-03-31", 2)',
    ],
    WEEKNUM: ["The week of the year, from 1 January.", 'WEEKNUM("2026-03-31")'],
    ISOWEEKNUM: ["The ISO week of the year.", 'ISOWEEKNUM("2026-03-31")'],
    EDATE: ["The date some months later.", 'EDATE("2026-01-31", 1)'],
    EOMONTH: ["The end of the month, some months later.", 'EOMONTH("2026-03-10", 0)'],
    DAYS: ["The days from the start to the end.", 'DAYS("2026-03-31", "2026-03-01")'],
    DATEDIF: [
      'Whole years ("Y"), months ("M") or days ("D") between two dates.',
      'DATEDIF("1990-05-17", "2026-03-31", "Y")',
    ],
    YEARFRAC: [
      "The years between two dates, with a fraction.",
      'YEARFRAC("2026-01-01", "2026-07-01")',
    ],
    DAYS360: [
      "The days between two dates, with 30 in each month.",
      'DAYS360("2026-01-01", "2026-03-01")',
    ],
    NETWORKDAYS: [
      "Counts working days, both ends included.",
      'NETWORKDAYS("2026-03-02", "2026-03-13")',
    ],
    "NETWORKDAYS.INTL": [
      "The same with another weekend.",
      'NETWORKDAYS.INTL("2026-03-02", "2026-03-13", "0000001")',
    ],
    WORKDAY: ["The date some working days later.", 'WORKDAY("2026-03-06", 1)'],
    "WORKDAY.INTL": ["The same with another weekend.", 'WORKDAY.INTL("2026-03-05", 1, "0000110")'],
  },
};
