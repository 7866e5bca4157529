/** For each topic, its functions by name. */
export type Topics = Record<string, Record<string, [summary: string, example: string]>>;
