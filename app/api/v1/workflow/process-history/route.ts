export { processHistory as GET } from "@/lib/workflows/wes/reading-routes";
