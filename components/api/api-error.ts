/** A request that the server refused, or (with status 0) that never reached it. */
export class ApiError extends Error {
  override readonly name = "ApiError";

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details?: unknown,
  ) {
    super(message);
  }
}

interface ErrorBody {
  error?: { code?: string; message?: string; details?: unknown };
}

export async function readApiError(response: Response): Promise<ApiError> {
  const body = (await response.json().catch(() => null)) as ErrorBody | null;
  const { code = "unexpected", message, details } = body?.error ?? {};
  const fallback = `The server answered with status ${response.status}. Try again in a moment.`;
  return new ApiError(response.status, code, message ?? fallback, details);
}
