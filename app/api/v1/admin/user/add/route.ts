export { userAdd as POST } from "@/lib/compat/wes/user-routes";
