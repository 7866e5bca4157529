/**
 * Work that began on the thread that answers requests has proved too heavy for it. It has changed
 * nothing, and whoever let it begin there starts it again on a worker.
 */
export class NotLight extends Error {
  override name = "NotLight";
}
