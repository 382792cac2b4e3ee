// What the command line shares with the threads. It is not public API, and may change in any release.
export { locate } from "./locate.js";
