"use client";
import { Page } from "@/components/ui/page";
import type { ReactNode } from "react";
import { SECTIONS } from "./sections";

export function SettingsPage(): ReactNode {
  return (
    <Page title="Settings" width="narrow">
      {SECTIONS.map((Section, index) => (
        <Section key={index} />
      ))}
    </Page>
  );
}
