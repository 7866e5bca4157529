export { userList as GET } from "@/lib/workflows/wes/user-routes";
