import { Equal } from "lucide-react";
import type { LeafView } from "../leaf-view";
import { ResultEditor } from "../script/result-editor";

export const setView: LeafView = { Icon: Equal, Editor: ResultEditor };
