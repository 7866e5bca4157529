export { processInfo as GET } from "@/lib/workflows/wes/reading-routes";
