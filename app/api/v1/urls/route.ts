export { urls as GET } from "@/lib/workflows/wes/user-routes";
