import { badInput } from "../refusal";

const MAX_NAME_BYTES = 120;
const MAX_PATH_BYTES = 600;

/** Folders are real directories, so a name must be safe as one. Returns the path unchanged. */
export function checkFolder(path: string): string {
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) {
    throw badInput(
      `The folder path "${path.slice(0, 40)}…" is too long. Use fewer or shorter names.`,
    );
  }
  for (const name of path === "" ? [] : path.split("/")) {
    const fault = faultOf(name);
    if (fault) throw badInput(`The folder name "${name}" ${fault}. Choose another name.`);
  }
  return path;
}

function faultOf(name: string): string | undefined {
  if (name.trim() === "") return "is empty";
  if (/^[._]/.test(name)) return "starts with a dot or an underscore";
  if (/[\\\p{Cc}\p{Cs}]/u.test(name)) return "holds a backslash or a control character";
  if (/\.(json|tmp)$/i.test(name)) return "ends like the name of a file in the store";
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) return "is too long";
  return undefined;
}
