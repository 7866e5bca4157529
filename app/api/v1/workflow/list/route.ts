export { processList as GET } from "@/lib/workflows/wes/reading-routes";
