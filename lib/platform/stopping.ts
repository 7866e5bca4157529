import { setMaxListeners } from "node:events";
import { perProcess } from "./process-state";

/** Aborted when the server begins to stop. A request that waits for news ends on its signal. */
export const stopping = perProcess("stopping", () => {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
});
