export { userEdit as POST } from "@/lib/workflows/wes/user-routes";
