"use client";
import { useApp } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { useState, type ReactNode } from "react";
import { DeleteAppDialog } from "../apps/delete-app-dialog";

export function DeleteSection(): ReactNode {
  const app = useApp();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Card
        title="Delete this app"
        description="Its rules and workflows disappear for everyone."
        actions={<Button onClick={() => setOpen(true)}>Delete app…</Button>}
      />
      {isOpen && <DeleteAppDialog app={app} onClose={() => setOpen(false)} />}
    </>
  );
}
