export { workflowFields as GET } from "@/lib/compat/wes/workflow-routes";
