import { BookMarked } from "lucide-react";
import { FieldsAsJson } from "../../inspector/fields-as-json";
import type { LeafView } from "../leaf-view";

/** A constant or a list has a page of its own. Only an import can put this leaf inside a rule. */
export const lookupView: LeafView = { Icon: BookMarked, Editor: FieldsAsJson };
