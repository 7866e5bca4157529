import type { RouteHandler } from "@/lib/access/route";
import * as changing from "./process-routes";
import * as reading from "./reading-routes";
import * as users from "./user-routes";
import * as workers from "./worker-routes";
import * as workflows from "./workflow-routes";

/** Every route under /api/v1/, by its method and path. */
export const WES_ROUTES: Record<string, RouteHandler> = {
  "GET urls": users.urls,
  "POST token": users.token,
  "GET user/info": users.userInfo,
  "GET workflow/deployed-list": workflows.deployedList,
  "GET workflow/fields": workflows.workflowFields,
  "POST workflow/create": changing.processCreate,
  "POST workflow/short-action": changing.shortAction,
  "POST workflow/action": changing.formAction,
  "GET workflow/process-info": reading.processInfo,
  "GET workflow/state-info": reading.stateInfo,
  "GET workflow/process-fields": reading.processFields,
  "GET workflow/process-history": reading.processHistory,
  "GET workflow/list": reading.processList,
  "POST workflow/filter": reading.processFilter,
  "DELETE workflow/delete": changing.processDelete,
  "GET worker/info": workers.workerInfo,
  "GET worker/list": workers.workerList,
  "POST admin/workflow/deploy": workflows.workflowDeploy,
  "GET admin/workflow/schema": workflows.workflowSchema,
  "POST admin/workflow/set-fields": changing.processSetFields,
  "POST admin/user/add": users.userAdd,
  "POST admin/user/edit": users.userEdit,
  "GET admin/user/list": users.userList,
  "DELETE admin/user/delete": users.userDelete,
};
