import { api } from "@/components/api/api";
import type { Definition } from "@/lib/domain/workflows/definition";
import { valuesByName } from "@/lib/domain/workflows/field-values";
import type { Process } from "@/lib/domain/workflows/process";
import type { Rules } from "@/lib/domain/workflows/trial";
import { workflowPage } from "../addresses";

export function serverRules(app: number, definition: Definition): Rules {
  const route = `/api${workflowPage(app, definition.workflow_name)}/try-rule`;
  const about = ({ state, owner, fields }: Process): object => ({
    definition,
    state,
    owner,
    held: valuesByName(fields),
  });
  return {
    decide: (process, { action, input, by }) =>
      api.post(route, {
        ...about(process),
        action: action.name,
        user: by?.id ?? 0,
        message: input.message,
        sent: valuesByName(input.fields),
      }),
    choose: (process, rule) => api.post(route, { ...about(process), rule, user: 0, sent: {} }),
  };
}
