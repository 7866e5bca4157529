import { expect, it } from "vitest";
import { addSpan } from "./calendar";

const berlin = {
  zone: "Europe/Berlin",
  weekdays: [1, 2, 3, 4, 5],
  holidays: ["2027-03-26", "2027-03-29"],
};
const dubai = { zone: "Asia/Dubai", weekdays: [0, 1, 2, 3, 4], holidays: [] };

it.each([
  [
    "over Easter and into summer time",
    berlin,
    "2027-03-25T09:00:00+01:00",
    { business_day: 1 },
    "2027-03-30T09:00:00+02:00",
  ],
  [
    "from a Saturday",
    berlin,
    "2027-01-09T15:00:00+01:00",
    { business_day: 1 },
    "2027-01-11T15:00:00+01:00",
  ],
  [
    "by the calendar's day, not UTC's",
    berlin,
    "2027-01-08T00:30:00+01:00",
    { business_day: 1 },
    "2027-01-11T00:30:00+01:00",
  ],
  [
    "in another week",
    dubai,
    "2027-01-07T10:00:00+04:00",
    { business_day: 2, hour: 1 },
    "2027-01-11T11:00:00+04:00",
  ],
  ["or plain days", berlin, "2027-01-08T10:00:00Z", { day: 1 }, "2027-01-09T10:00:00Z"],
])("counts business days %s", (_name, calendar, from, span, until) =>
  expect(addSpan(Date.parse(from), span, calendar)).toBe(Date.parse(until)),
);
