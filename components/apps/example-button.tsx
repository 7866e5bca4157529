"use client";
import { Sparkles } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTransition, type ReactNode } from "react";
import { api } from "@/components/api/api";
import { Button } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast";

export function ExampleButton(): ReactNode {
  const router = useRouter();
  const [adding, startAdding] = useTransition();
  async function add(): Promise<void> {
    const { id } = await api.post<{ id: number }>("/api/example-app");
    router.push(`/apps/${id}/rules`);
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
