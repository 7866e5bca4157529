export { processInfo as GET } from "@/lib/compat/wes/reading-routes";
