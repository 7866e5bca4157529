export { processCreate as POST } from "@/lib/compat/wes/process-routes";
