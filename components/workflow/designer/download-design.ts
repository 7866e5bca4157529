import { downloadFile } from "@/components/ui/download";
import { toast } from "@/components/ui/toast";
import { HIDDEN } from "@/lib/domain/workflows/check-targets";
import { exportDesign } from "@/lib/domain/workflows/edit/design";
import { setAt } from "@/lib/domain/workflows/edit/paths";
import { versionOf, type DesignerState } from "./designer-store";

export function downloadDesign(state: DesignerState): void {
  const text = exportDesign(setAt(state.design, ["version"], versionOf(state)));
  downloadFile(`${state.name}.json`, text, "application/json");
  if (text.includes(HIDDEN))
    toast(`The file has ${HIDDEN} in place of secrets. Elsewhere, enter them again.`);
}
