import { IconButton } from "@/components/ui/icon-button";
import { Link } from "@/components/ui/link";
import { X } from "lucide-react";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";

/** Greets someone who has just added the example app, whose discount rule opens with `?welcome`. */
export function Welcome(): ReactNode {
  if (!useSearchParams().has("welcome")) return null;
  return (
    <div className="flex items-center gap-3 border-b bg-accent-soft py-1.5 pr-3 pl-4 md:pl-6">
      <p className="flex-1">
        <b className="font-semibold">Start here.</b> This rule decides a shop&apos;s discount.
        Select the card “Set Discount percent to 10” and change the number, then open Try to see
        what it does. Nothing goes live until you publish.{" "}
        <Link href="/help/tutorial" target="_blank" className="link">
          Follow the tutorial
        </Link>
      </p>
      <IconButton
        label="Dismiss"
        icon={<X />}
        onClick={() => history.replaceState(null, "", location.pathname)}
      />
    </div>
  );
}
