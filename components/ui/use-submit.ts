"use client";
import { useState, type SyntheticEvent } from "react";
import { errorMessage } from "./error-message";

interface Submission {
  submit: (event: SyntheticEvent<HTMLFormElement>) => Promise<void>;
  pending: boolean;
  error: string | undefined;
}

/** Runs a form's action, tracking whether it is under way and how it failed. */
export function useSubmit(action: (form: FormData) => unknown): Submission {
  const [pending, setPending] = useState(false);
  const [error, setError] = useState<string>();
  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    // React bubbles events out of portals, so a dialog's form would also submit the one behind it.
    event.stopPropagation();
    if (pending) return;
    setPending(true);
    setError(undefined);
    try {
      await action(new FormData(event.currentTarget));
    } catch (failure) {
      setError(errorMessage(failure));
    } finally {
      setPending(false);
    }
  }
  return { submit, pending, error };
}
