import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { ReactNode } from "react";
import type { FileImport } from "./use-import";

/** No service is named by a space. */
const WHOLE = " ";

/** For a DMN model that has decision services: all of it, or one of those. */
export function ServiceChoice({ state }: { state: FileImport }): ReactNode {
  const { services = [] } = state.preview ?? {};
  if (services.length === 0) return null;
  const options = [
    { value: WHOLE, label: "All decisions" },
    ...services.map((name) => ({ value: name, label: `The service ${name}` })),
  ];
  return (
    <Field label="What to import">
      <Select
        options={options}
        value={state.options.decision ?? WHOLE}
        onChange={(name) => state.change({ decision: name === WHOLE ? undefined : name })}
      />
    </Field>
  );
}
