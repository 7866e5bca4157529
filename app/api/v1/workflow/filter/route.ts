export { processFilter as POST } from "@/lib/compat/wes/reading-routes";
