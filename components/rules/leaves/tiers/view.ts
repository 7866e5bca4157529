import { ChartNoAxesColumnIncreasing } from "lucide-react";
import type { LeafView } from "../leaf-view";
import { TiersEditor } from "./tiers-editor";

export const tiersView: LeafView = { Icon: ChartNoAxesColumnIncreasing, Editor: TiersEditor };
