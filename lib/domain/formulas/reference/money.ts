import type { Topics } from "./topics";

export const MONEY_TOPICS: Topics = {
  "Loans and investments": {
    PMT: [
      "The payment for each period of a loan. Money paid out is negative.",
      "PMT(6% / 12, 48, -10000)",
    ],
    IPMT: ["The interest in one payment.", "IPMT(6% / 12, 1, 48, -10000)"],
    PPMT: ["The repayment in one payment.", "PPMT(6% / 12, 1, 48, -10000)"],
    CUMIPMT: ["The interest over some periods.", "CUMIPMT(6% / 12, 48, 10000, 1, 12, 0)"],
    CUMPRINC: ["The repayment over some periods.", "CUMPRINC(6% / 12, 48, 10000, 1, 12, 0)"],
    ISPMT: ["The interest in a period, with equal repayments.", "ISPMT(10%, 0, 4, -1000)"],
    PV: ["What some payments are worth today.", "PV(6% / 12, 48, -250)"],
    FV: ["What some payments will have come to.", "FV(3%, 10, -100)"],
    NPER: ["How many payments it takes.", "NPER(6% / 12, -250, 10000)"],
    RATE: ["The interest rate for each period.", "RATE(48, -250, 10000) * 12"],
    EFFECT: ["The effective yearly rate.", "EFFECT(6%, 12)"],
    NOMINAL: ["The nominal yearly rate.", "NOMINAL(6.17%, 12)"],
    RRI: ["The rate at which an amount grows to another.", "RRI(2, 100, 121)"],
    PDURATION: ["The periods until an amount has grown to another.", "PDURATION(10%, 100, 121)"],
    FVSCHEDULE: ["An amount after a series of rates.", "FVSCHEDULE(100, {10%, 5%})"],
    NPV: ["What amounts in the coming periods are worth today.", "NPV(10%, 110, 121)"],
    XNPV: [
      "The same, for amounts with dates.",
      'XNPV(5%, {-100, 110}, {"2026-01-01", "2027-01-01"})',
    ],
    IRR: ["The rate of return of some amounts.", "IRR({-100, 60, 60})"],
    XIRR: [
      "The yearly rate of return of amounts with dates.",
      'XIRR({-100, 110}, {"2026-01-01", "2027-01-01"})',
    ],
    MIRR: [
      "The rate of return, with rates for borrowing and reinvesting.",
      "MIRR({-100, 60, 60}, 8%, 5%)",
    ],
    SLN: ["Depreciation in equal parts.", "SLN(1000, 100, 3)"],
    SYD: ["Depreciation by the sum of the years' digits.", "SYD(1000, 100, 3, 1)"],
    DB: ["Depreciation at a fixed rate.", "DB(1000, 100, 3, 1)"],
    DDB: ["Depreciation at twice the even rate.", "DDB(1000, 100, 5, 1)"],
  },
};
