"use client";
import { Button } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast";
import { Sparkles } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTransition, type ReactNode } from "react";
import { addExample } from "./add-example";

export function ExampleButton(): ReactNode {
  const router = useRouter();
  const [adding, startAdding] = useTransition();
  async function add(): Promise<void> {
    router.push(await addExample());
  }
  return (
    <Button
      icon={<Sparkles />}
      loading={adding}
      onClick={() => startAdding(() => add().catch(toastError))}
    >
      Add the example
    </Button>
  );
}
