export { formAction as POST } from "@/lib/workflows/wes/process-routes";
