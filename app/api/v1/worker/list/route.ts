export { workerList as GET } from "@/lib/compat/wes/worker-routes";
