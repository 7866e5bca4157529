export { deployedList as GET } from "@/lib/compat/wes/workflow-routes";
