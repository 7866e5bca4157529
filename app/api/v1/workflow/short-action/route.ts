export { shortAction as POST } from "@/lib/compat/wes/process-routes";
