"use client";
import { useSession } from "@/components/shell/session";
import { Callout } from "@/components/ui/callout";
import { CodeBlock } from "@/components/ui/code-block";
import { Link } from "@/components/ui/link";
import { Segmented } from "@/components/ui/segmented";
import { Skeleton } from "@/components/ui/skeleton";
import { Section } from "@/components/workbench/section";
import { gatherFields, inputsOf } from "@/lib/domain/rules/facts/rule-facts";
import { nodesUnder } from "@engine/tree/walk";
import { useMemo, useState, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { useFacts } from "../facts/use-facts";
import { useCalledRules } from "../inspector/use-called-rules";
import { exampleFacts } from "./example-facts";
import { clientSnippet, curlSnippet, fetchSnippet } from "./snippets";

const WAYS = [
  { value: "curl", label: "curl" },
  { value: "typescript", label: "TypeScript" },
  { value: "engine", label: "Embedded" },
  { value: "ifserv", label: "ifServ" },
] as const;
type Way = (typeof WAYS)[number]["value"];

const ABOUT: Record<Way, string> = {
  curl: "The server runs the published rule and answers with the resulting facts.",
  typescript: "The server runs the published rule. This needs no package.",
  engine: "With floe-engine the rule runs inside your application, which follows each new version.",
  ifserv: "The server answers with the solutions that matched, in ifServ's shape.",
};

function snippetOf(way: Way, app: number, id: number, facts: object): string {
  const { origin } = window.location;
  const call = { url: `${origin}/api/apps/${app}/run`, body: { id, facts } };
  if (way === "curl") return curlSnippet(call);
  if (way === "typescript") return fetchSnippet(call);
  if (way === "engine") return clientSnippet(origin, app, call.body);
  const body = { ruleSelectors: [{ ruleId: `${app}-${id}` }], facts };
  return curlSnippet({ url: `${origin}/ruleapi/v1/eval`, body });
}

function Readiness(): ReactNode {
  const published = useEditor((state) => state.published);
  const isOn = useEditor((state) => state.draft.rule.enabled);
  if (published && isOn) return null;
  return (
    <Callout tone="warning">
      {published
        ? "This rule is switched off. It runs once it is switched on again."
        : "This rule is not published yet. It runs once it is."}
    </Callout>
  );
}

function TokenNote(): ReactNode {
  const { can } = useSession();
  return (
    <p className="text-muted">
      First set <code className="font-mono text-xs">FLOE_TOKEN</code> to{" "}
      {can("admin") ? (
        <Link href="/settings/tokens" className="link">
          an API token
        </Link>
      ) : (
        "an API token from an admin"
      )}
      . The{" "}
      <Link href="/reference" className="link">
        API reference
      </Link>{" "}
      has scenes, batches and earlier versions.
    </p>
  );
}

/** Working code that runs the open rule, with facts that fit it. */
export function UsagePanel(): ReactNode {
  const app = useEditor((state) => state.app);
  const { rule, nodes } = useEditor((state) => state.published ?? state.draft);
  const { facts, samples, loaded } = useFacts(app);
  const called = useCalledRules();
  const [way, setWay] = useState<Way>("curl");
  const example = useMemo(() => {
    const own = nodesUnder([rule.root], (id) => nodes.get(id));
    const inputs = inputsOf([...own, ...(called?.nodes.values() ?? [])]);
    return exampleFacts(gatherFields(inputs, facts), facts, samples);
  }, [rule.root, nodes, called, facts, samples]);

  if (!loaded) return <Skeleton className="m-4" />;
  return (
    <Section>
      <Readiness />
      <Segmented label="Way to call it" options={WAYS} value={way} onChange={setWay} />
      <p>{ABOUT[way]}</p>
      <CodeBlock label="Example" code={snippetOf(way, app, rule.id, example)} />
      <TokenNote />
    </Section>
  );
}
