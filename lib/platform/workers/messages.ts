import type { Refusal } from "../refusal";
import type { RunCounts } from "../run-counts";

/** What a task is given, or gives: a small value, and any number of bytes beside it. */
export interface Parcel<Value = unknown> {
  value: Value;
  bytes?: Uint8Array[];
}

/** Bytes travel ahead of their message in pieces, so that no copy holds the server up. */
type Piece = { piece: Uint8Array };

export type ToWorker = Piece | { task: string; value: unknown } | { mayWrite: true };

export type FromWorker =
  | Piece
  | { value: unknown }
  | { refusal: Pick<Refusal, "status" | "code" | "message" | "details"> }
  | { progress: string }
  | { counts: RunCounts }
  | { wantsToWrite: true }
  /** It can take a task. One that is `full` would rather be replaced. */
  | { free: true; full: boolean };

const PIECE_BYTES = 1024 * 1024;

interface Channel {
  send?(message: object, sent: (error: Error | null) => void): boolean;
}

/** A failure is passed over: the other end is gone, and its exit tells that. */
export async function post(
  channel: Channel,
  message: ToWorker | FromWorker,
  bytes: readonly Uint8Array[] = [],
): Promise<void> {
  const send = (what: object): Promise<unknown> =>
    new Promise((sent) => channel.send?.(what, sent));
  for (const part of bytes) {
    for (let at = 0; at < part.length; at += PIECE_BYTES)
      await send({ piece: part.subarray(at, at + PIECE_BYTES) });
  }
  await send(message);
}
