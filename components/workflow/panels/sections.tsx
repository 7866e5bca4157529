import { Disclosure, Section } from "@/components/workbench/section";
import type { ComponentProps, ReactNode } from "react";
import { useDesigner } from "../designer/designer-context";

// The rule editor's blocks, locked for someone who may only look.

export function Block(props: ComponentProps<typeof Section>): ReactNode {
  return <Section disabled={useDesigner((state) => state.readOnly)} {...props} />;
}

export function FoldedBlock(props: ComponentProps<typeof Disclosure>): ReactNode {
  return <Disclosure disabled={useDesigner((state) => state.readOnly)} {...props} />;
}
