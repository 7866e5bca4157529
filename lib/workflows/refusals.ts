import { describeProblem, type WorkflowProblem } from "@/lib/domain/workflows/problem";
import type { InputFault } from "@/lib/domain/workflows/validate-input";
import { Refusal } from "@/lib/platform/refusal";
import type { Json } from "@engine/json";

// WES's routes reword these by their codes, in wes/wording.ts.

/** The `details.faults` of a `bad_fields` refusal. */
export interface FieldFault extends InputFault {
  type?: string;
  value?: Json;
}

const PROBLEMS_SHOWN = 20;

export function badDefinition(errors: WorkflowProblem[], problems: WorkflowProblem[]): Refusal {
  const more =
    errors.length > PROBLEMS_SHOWN ? [`And ${errors.length - PROBLEMS_SHOWN} more.`] : [];
  const lines = [
    "Nothing was deployed.",
    ...errors.slice(0, PROBLEMS_SHOWN).map(describeProblem),
    ...more,
  ];
  return new Refusal(400, "bad_definition", lines.join("\n"), { problems: problems.slice(0, 500) });
}

export function versionTaken(name: string, version: number, next: number): Refusal {
  return new Refusal(
    409,
    "version_taken",
    `Version ${version} of "${name}" is deployed already, and never changes. Deploy this as version ${next}.`,
  );
}

export function versionRetired(name: string, version: number, usable?: number): Refusal {
  const remedy = usable ? `Start version ${usable}.` : "No version of it can be started now.";
  return new Refusal(
    409,
    "version_retired",
    `Version ${version} of "${name}" is retired. ${remedy}`,
  );
}

export function approvalRequired(): Refusal {
  return new Refusal(
    409,
    "approval_required",
    "In this app a second person approves each workflow. Import it in the designer, and submit it there.",
  );
}

export function draftChanged(by: string): Refusal {
  return new Refusal(
    409,
    "draft_changed",
    `${by} changed this workflow since you opened it. Export your work if you need it, then reload.`,
  );
}

export function noWorkflow(name: string, version?: number): Refusal {
  const what =
    version === undefined ? `No workflow "${name}"` : `No version ${version} of "${name}"`;
  return new Refusal(
    404,
    "no_workflow",
    `${what} is deployed in this app. Check the name, or deploy it.`,
    { name, version },
  );
}

export function noProcess(): Refusal {
  return new Refusal(
    404,
    "no_process",
    "That process does not exist. It may have been deleted when it ended.",
  );
}

export function notAllowed(
  to: "start" | "read" | "act" | "delete" | "retry" | "vote" | "download",
): Refusal {
  const messages = {
    start: "Your roles do not let you start this workflow. Ask an admin.",
    read: "Your roles do not let you see this process as it stands. Ask an admin.",
    act: "Your roles do not let you take this action. Ask an admin.",
    delete:
      "Only an admin can delete this process. Its owner can too, unless it is private and under way.",
    vote: "You hold no task here. Each person has one vote, and the requester usually has none.",
    download: "Only those involved in this process can open its files.",
    retry: "Only whoever took an action, or an admin, can retry it.",
  };
  return new Refusal(403, `may_not_${to}`, messages[to]);
}

export function noAction(action: string, state: string, stateHasActions: boolean): Refusal {
  return new Refusal(
    409,
    "no_action",
    `There is no action "${action}" in the state "${state}". Reload to see what can be done now.`,
    { stateHasActions },
  );
}

export function actionRunning(action: string): Refusal {
  return new Refusal(
    409,
    "action_running",
    `The action "${action}" is under way on this process. Wait for it to finish.`,
    { action },
  );
}

export function overtaken(action: string): Refusal {
  return new Refusal(
    409,
    "overtaken",
    `The process changed before your "${action}" arrived, so nothing was done. Look at it again.`,
    { action },
  );
}

export function badFields(faults: FieldFault[]): Refusal {
  const sentences = faults.map(({ field, message }) => (field ? `${field}: ${message}` : message));
  return new Refusal(400, "bad_fields", sentences.join(" "), { faults });
}
