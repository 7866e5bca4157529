import { ButtonLink } from "@/components/ui/button";
import type { ReactNode } from "react";
import { Entrance } from "./entrance";

export function SpentLink(): ReactNode {
  return (
    <Entrance
      title="This link no longer works"
      description="It was used, withdrawn or has expired. Ask for a new one."
      footer={
        <ButtonLink reload href="/sign-in">
          Go to sign-in
        </ButtonLink>
      }
    />
  );
}
