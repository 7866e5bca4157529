import { Machine } from "@engine/script/machine";
import type { ScriptJob } from "@engine/script/sandbox";
import { parentPort, workerData } from "node:worker_threads";

const machine = await Machine.load((workerData as { memoryMb: number }).memoryMb);

parentPort?.on("message", (job: ScriptJob) => parentPort?.postMessage(machine.run(job)));
parentPort?.postMessage("ready");
