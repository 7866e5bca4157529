import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { DeadEnd } from "@/components/shell/dead-end";
import { ButtonLink } from "@/components/ui/button";

export default function NotFound(): ReactNode {
  return (
    <DeadEnd
      icon={<SearchX />}
      title="There is no such page"
      description="It may have been deleted, or the link may be mistyped."
      action={
        <ButtonLink reload href="/apps">
          Go to your apps
        </ButtonLink>
      }
    />
  );
}
