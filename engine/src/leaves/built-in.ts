import { callLeaf } from "./call";
import type { LeafClass } from "./leaf";

export const BUILT_IN_LEAVES: readonly LeafClass[] = [callLeaf];
