export { workflowSchema as GET } from "@/lib/workflows/wes/workflow-routes";
