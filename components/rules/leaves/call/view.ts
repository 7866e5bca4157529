import { CornerDownRight } from "lucide-react";
import type { LeafView } from "../leaf-view";
import { CallEditor } from "./call-editor";

export const callView: LeafView = { Icon: CornerDownRight, Editor: CallEditor };
