import { Budget } from "../../budget";
import type { RuleIndex } from "../link/rule-index";
import type { ProgramOptions } from "../options";
import type { RunRequest } from "../request";

/** What the runs of one request share. The clock and trace id cost more than a small rule. */
export class Occasion {
  declare readonly request: RunRequest;
  declare readonly rules: RuleIndex;
  declare readonly options: ProgramOptions;
  declare readonly budget: Budget | undefined;
  declare private time: number | undefined;
  declare private trace: string | undefined;

  constructor(request: RunRequest, rules: RuleIndex, options: ProgramOptions, budget?: Budget) {
    this.request = request;
    this.rules = rules;
    this.options = options;
    const isLimited = request.timeoutMs !== undefined || request.signal !== undefined;
    this.budget = isLimited ? Budget.of(request) : budget;
    this.time = request.ts;
    this.trace = request.traceId;
  }

  setClock(time: number | undefined): void {
    this.time = time;
  }

  now(): number {
    return (this.time ??= Date.now());
  }

  traceId(): string {
    return (this.trace ??= randomDigits() + randomDigits());
  }
}

function randomDigits(): string {
  return Math.floor(Math.random() * 2 ** 32)
    .toString(16)
    .padStart(8, "0");
}
