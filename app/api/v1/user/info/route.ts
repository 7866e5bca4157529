export { userInfo as GET } from "@/lib/compat/wes/user-routes";
