export { workflowFields as GET } from "@/lib/workflows/wes/workflow-routes";
