export { token as POST } from "@/lib/workflows/wes/user-routes";
