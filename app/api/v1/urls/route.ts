export { urls as GET } from "@/lib/compat/wes/user-routes";
