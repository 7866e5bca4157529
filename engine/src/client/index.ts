export { connect, type Client, type ClientOptions } from "./connect";
