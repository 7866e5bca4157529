export { formAction as POST } from "@/lib/compat/wes/process-routes";
