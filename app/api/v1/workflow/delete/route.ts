export { processDelete as DELETE } from "@/lib/workflows/wes/process-routes";
