export { processFields as GET } from "@/lib/workflows/wes/reading-routes";
