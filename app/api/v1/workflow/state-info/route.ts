export { stateInfo as GET } from "@/lib/compat/wes/reading-routes";
