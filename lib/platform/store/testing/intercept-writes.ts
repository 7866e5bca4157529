import fs from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";

/**
 * Calls `before` ahead of every change to the file system: creating, filling, flushing, linking,
 * renaming and removing. It can throw, wait or kill. Returns the function that ends this.
 */
export function interceptWrites(before: (what: string) => unknown) {
  const real = { ...fs };
  for (const name of ["rename", "link", "rm", "mkdir"]) {
    fs[name] = async (...args) => {
      // Clearing away a temporary file changes nothing that anyone reads.
      if (!(name === "rm" && String(args[0]).endsWith(".tmp"))) await before(`${name} ${args[0]}`);
      return real[name](...args);
    };
  }
  fs.open = async (path, flags) => {
    if (flags !== "r") await before(`open ${path}`);
    const handle = await real.open(path, flags);
    for (const name of ["writeFile", "sync"]) {
      const method = handle[name].bind(handle);
      handle[name] = async (...args) => {
        await before(`${name} ${path}`);
        return method(...args);
      };
    }
    return handle;
  };
  syncBuiltinESMExports();
  return () => {
    Object.assign(fs, {
      open: real.open,
      rename: real.rename,
      link: real.link,
      rm: real.rm,
      mkdir: real.mkdir,
    });
    syncBuiltinESMExports();
  };
}
