export { processSetFields as POST } from "@/lib/compat/wes/process-routes";
