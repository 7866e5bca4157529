export { processHistory as GET } from "@/lib/compat/wes/reading-routes";
