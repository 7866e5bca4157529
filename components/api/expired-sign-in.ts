import { create } from "zustand";

interface ExpiredSignIn {
  /** Whether a dialog that can renew the sign-in is on the page. */
  renewable: boolean;
  renewedAt: number;
  waiting: ((renewed: boolean) => void)[];
}

export const useExpiredSignIn = create<ExpiredSignIn>(() => ({
  renewable: false,
  renewedAt: 0,
  waiting: [],
}));

/** Holds a request until the person has signed in again (true) or given up (false). */
export function awaitSignIn(sentAt: number): Promise<boolean> {
  const { renewable, renewedAt, waiting } = useExpiredSignIn.getState();
  // A slow request may be refused only after the renewal.
  if (sentAt < renewedAt) return Promise.resolve(true);
  if (!renewable) return Promise.resolve(false);
  return new Promise((resolve) => useExpiredSignIn.setState({ waiting: [...waiting, resolve] }));
}

export function settleSignIn(renewed: boolean): void {
  const { waiting } = useExpiredSignIn.getState();
  useExpiredSignIn.setState({ waiting: [], ...(renewed && { renewedAt: performance.now() }) });
  for (const resume of waiting) resume(renewed);
}
