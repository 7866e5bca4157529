export { processList as GET } from "@/lib/compat/wes/reading-routes";
