export { workerInfo as GET } from "@/lib/compat/wes/worker-routes";
