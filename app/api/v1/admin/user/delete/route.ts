export { userDelete as DELETE } from "@/lib/compat/wes/user-routes";
