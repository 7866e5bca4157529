export { processSetFields as POST } from "@/lib/workflows/wes/process-routes";
