"use client";
import { Combobox } from "@/components/ui/combobox";
import { useMemo, type ReactNode } from "react";

interface ZonePickerProps {
  value: string;
  onChange: (zone: string) => void;
  "aria-label"?: string;
  size?: "sm" | "md";
  disabled?: boolean;
}

export function ZonePicker(props: ZonePickerProps): ReactNode {
  const { value: zone } = props;
  const options = useMemo(() => {
    const zones = new Set([zone, "UTC", ...Intl.supportedValuesOf("timeZone")]);
    return [...zones].map((value) => ({ value, label: value.replaceAll("_", " ") }));
  }, [zone]);
  return <Combobox options={options} searchLabel="Search for a city" {...props} />;
}
