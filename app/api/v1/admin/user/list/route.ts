export { userList as GET } from "@/lib/compat/wes/user-routes";
