import { create } from "zustand";

interface ExpiredSignIn {
  /** Whether a dialog that can renew the sign-in is on the page. */
  renewable: boolean;
  waiting: ((renewed: boolean) => void)[];
}

export const useExpiredSignIn = create<ExpiredSignIn>(() => ({ renewable: false, waiting: [] }));

/** Holds a request until the person has signed in again (true) or given up (false). */
export function awaitSignIn(): Promise<boolean> {
  const { renewable, waiting } = useExpiredSignIn.getState();
  if (!renewable) return Promise.resolve(false);
  return new Promise((resolve) => useExpiredSignIn.setState({ waiting: [...waiting, resolve] }));
}

export function settleSignIn(renewed: boolean): void {
  const { waiting } = useExpiredSignIn.getState();
  useExpiredSignIn.setState({ waiting: [] });
  for (const resume of waiting) resume(renewed);
}
