export { token as POST } from "@/lib/compat/wes/user-routes";
