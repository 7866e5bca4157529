import { Code } from "lucide-react";
import type { LeafView } from "../leaf-view";
import { ResultEditor } from "./result-editor";

export const scriptView: LeafView = { Icon: Code, Editor: ResultEditor };
