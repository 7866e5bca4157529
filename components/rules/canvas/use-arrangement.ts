import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Arrangement, Size } from "./layout";

const ROOM_FOR_A_TREE: Size = { width: 640, height: 440 };
const ROOM_FOR_A_FLOW = 480;

export function isCramped({ width, height }: Size): boolean {
  return width < ROOM_FOR_A_TREE.width || height < ROOM_FOR_A_TREE.height;
}

const useChoice = create<{ chosen?: Arrangement }>()(persist(() => ({}), { name: "floe.view" }));

/** The arrangement that this person chose, or else the one that suits the room. */
export function useArrangement(room: Size): [Arrangement, (chosen: Arrangement) => void] {
  const { chosen } = useChoice();
  const arrangement = chosen ?? (room.width < ROOM_FOR_A_FLOW ? "outline" : "flow");
  return [arrangement, (next) => useChoice.setState({ chosen: next })];
}
