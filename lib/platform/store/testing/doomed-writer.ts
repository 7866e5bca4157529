import { assemble } from "@/lib/server/assemble";
import { interceptWrites } from "./intercept-writes";
import { OPERATIONS } from "./operations";

// A process that runs one operation, and is killed just before its nth write.

assemble();
const [operation, fatalWrite] = process.argv.slice(2);
let writes = 0;
interceptWrites(() => {
  if (++writes === Number(fatalWrite)) process.kill(process.pid, "SIGKILL");
});
await OPERATIONS[operation]();
process.exit(0);
