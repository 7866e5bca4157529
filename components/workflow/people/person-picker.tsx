import { Combobox } from "@/components/ui/combobox";
import type { ReactNode } from "react";
import { useDirectory } from "./use-directory";

const NOBODY = "-";

interface PersonPickerProps {
  /** An email address. */
  value: string | undefined;
  onChange: (email: string | undefined) => void;
  /** What to call no person, where that may be chosen. */
  none?: string;
  except?: string;
  "aria-label"?: string;
}

export function PersonPicker({
  value,
  onChange,
  none,
  except,
  ...rest
}: PersonPickerProps): ReactNode {
  const people = useDirectory().people.filter(({ email }) => email !== except);
  const options = people.map(({ name, email }) => ({
    value: email,
    label: name,
    description: email,
  }));
  return (
    <Combobox
      {...rest}
      placeholder={none ?? "Choose a person…"}
      emptyText="Nobody has this name or address."
      options={none && value ? [{ value: NOBODY, label: none }, ...options] : options}
      value={value}
      onChange={(email) => onChange(email === NOBODY ? undefined : email)}
    />
  );
}
