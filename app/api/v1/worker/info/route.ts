export { workerInfo as GET } from "@/lib/workflows/wes/worker-routes";
