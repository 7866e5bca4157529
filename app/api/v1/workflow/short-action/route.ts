export { shortAction as POST } from "@/lib/workflows/wes/process-routes";
