export { userDelete as DELETE } from "@/lib/workflows/wes/user-routes";
