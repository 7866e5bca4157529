export { processFields as GET } from "@/lib/compat/wes/reading-routes";
