import { HIDDEN } from "@engine/workflow/check-targets";
import { exportDesign, type Design } from "@engine/workflow/edit/design";
import { downloadFile } from "@/components/ui/download";
import { toast } from "@/components/ui/toast";

export function downloadDesign(design: Design): void {
  const text = exportDesign(design);
  downloadFile(`${design.definition.workflow_name}.json`, text, "application/json");
  if (text.includes(HIDDEN))
    toast(`The file has ${HIDDEN} in place of secrets. Elsewhere, enter them again.`);
}
