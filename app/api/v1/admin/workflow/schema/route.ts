export { workflowSchema as GET } from "@/lib/compat/wes/workflow-routes";
