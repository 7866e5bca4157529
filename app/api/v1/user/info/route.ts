export { userInfo as GET } from "@/lib/workflows/wes/user-routes";
