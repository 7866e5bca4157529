import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Arrangement, Size } from "./layout";

const ROOM_FOR_A_TREE = 640;

const useChoice = create<{ chosen?: Arrangement }>()(
  persist(() => ({}), { name: "floe.arrangement", version: 1 }),
);

/** The arrangement that this person chose, or else the one that suits the room. */
export function useArrangement(room: Size): [Arrangement, () => void] {
  const { chosen } = useChoice();
  const arrangement = chosen ?? (room.width < ROOM_FOR_A_TREE ? "outline" : "tree");
  const other = arrangement === "tree" ? "outline" : "tree";
  return [arrangement, () => useChoice.setState({ chosen: other })];
}
