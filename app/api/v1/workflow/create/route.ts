export { processCreate as POST } from "@/lib/workflows/wes/process-routes";
