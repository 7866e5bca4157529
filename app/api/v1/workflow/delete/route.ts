export { processDelete as DELETE } from "@/lib/compat/wes/process-routes";
