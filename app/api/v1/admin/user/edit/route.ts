export { userEdit as POST } from "@/lib/compat/wes/user-routes";
