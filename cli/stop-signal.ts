/** The listeners stay: a terminal's Ctrl+C arrives twice under npm, and must not cut the stop short. */
export function stopSignal(): Promise<unknown> {
  return new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
}
