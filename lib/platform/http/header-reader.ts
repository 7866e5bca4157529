/** As much of `Headers` as it takes to know who is asking. Names are in lower case. */
export type HeaderReader = Pick<Headers, "get">;
