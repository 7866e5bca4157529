export { deployedList as GET } from "@/lib/workflows/wes/workflow-routes";
