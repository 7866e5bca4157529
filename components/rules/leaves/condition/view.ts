import { Diamond } from "lucide-react";
import type { LeafView } from "../leaf-view";
import { ConditionEditor } from "./condition-editor";

export const conditionView: LeafView = { Icon: Diamond, Editor: ConditionEditor };
