export { workflowDeploy as POST } from "@/lib/workflows/wes/workflow-routes";
