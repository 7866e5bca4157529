export { workerList as GET } from "@/lib/workflows/wes/worker-routes";
