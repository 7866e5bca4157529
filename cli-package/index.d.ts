export interface SavedTest {
  name: string;
  /** Rejects if the test fails. */
  run(): Promise<void>;
}

/**
 * The saved tests of a folder from `floe pull`, or of an export, for any test runner.
 *
 * @example
 * for (const { name, run } of await savedTests("rules", { leaves })) test(name, run);
 */
export function savedTests(
  path: string,
  /** As `createEngine` takes them. */
  options?: { leaves?: readonly object[]; expressions?: object },
): Promise<SavedTest[]>;
