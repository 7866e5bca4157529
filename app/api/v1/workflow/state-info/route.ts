export { stateInfo as GET } from "@/lib/workflows/wes/reading-routes";
