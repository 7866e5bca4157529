export { userAdd as POST } from "@/lib/workflows/wes/user-routes";
