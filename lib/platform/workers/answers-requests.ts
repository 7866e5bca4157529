import { perProcess } from "../process-state";

/** A server says so as it starts. A worker or a command can afford to be busy. */
export const answersRequests = perProcess("answers-requests", () => ({ yes: false }));
