/** PostgreSQL's text cannot hold the character 0. */
export const storable = (text: string): string => text.replaceAll("\0", "");
