// Stands for a plugin on a thread, so that it loads as it did on the main one. The query of the URL says which.
import { importPlugin } from "./import.js";

const { url, module } = Object.fromEntries(new URL(import.meta.url).searchParams);

export default await importPlugin(url, module);
