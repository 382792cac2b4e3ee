/** The name, in the bundle, of a package or a module that is loaded by its URL. */
export const entryName = (specifier) => specifier.replace(/^.*\/|\.js$/g, "");

/** Takes the place of `import.meta.resolve`. */
export const resolveInBundle = (specifier) => new URL(`${entryName(specifier)}.js`, import.meta.url).href;
