export { processFilter as POST } from "@/lib/workflows/wes/reading-routes";
