export { parseAddress } from "./address.js";
