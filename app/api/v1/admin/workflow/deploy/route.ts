export { workflowDeploy as POST } from "@/lib/compat/wes/workflow-routes";
