"use client";
import { CodeBlock } from "@/components/ui/code-block";
import { Segmented } from "@/components/ui/segmented";
import { useState, type ReactNode } from "react";

const WAYS = [
  { value: "http", label: "Over HTTP" },
  { value: "folder", label: "Through a shared folder" },
] as const;

const HINTS = {
  http: "An admin makes the token under API tokens. The runner role is enough.",
  folder:
    "The folder is this server's store. Ice's Java, Go and Python clients connect this way too.",
};

/** The lines that connect an application to this app. */
export function ConnectHelp({ app }: { app: number }): ReactNode {
  const [way, setWay] = useState<"http" | "folder">("http");
  const source =
    way === "http"
      ? [`  url: "${window.location.origin}",`, "  token: process.env.FLOE_TOKEN,"]
      : ['  store: "./data/ice-data",'];
  const lines = [
    'import { connect } from "floe-engine/client";',
    "",
    "const client = await connect({",
    `  app: ${app},`,
    ...source,
    "});",
    'const runs = await client.run({ scene: "checkout", facts });',
  ];
  return (
    <div className="flex w-full flex-col gap-3 text-left">
      <Segmented label="How to connect" options={WAYS} value={way} onChange={setWay} />
      <CodeBlock label="Code that connects" code={lines.join("\n")} />
      <p className="text-xs text-muted">{HINTS[way]}</p>
    </div>
  );
}
