// Node's hooks for resolving modules. They act only where the usual search finds nothing.
interface Resolved {
  readonly url: string;
  readonly shortCircuit?: boolean;
}

let lent: Readonly<Record<string, string>> = {};

export function initialize(urls: typeof lent): void {
  lent = urls;
}

function fallBack(specifier: string, error: unknown): Resolved {
  if (!Object.hasOwn(lent, specifier)) throw error;
  return { url: lent[specifier], shortCircuit: true };
}

export function resolve(
  specifier: string,
  _context: unknown,
  next: (specifier: string) => Promise<Resolved>,
): Promise<Resolved> {
  return next(specifier).catch((error) => fallBack(specifier, error));
}

export function resolveNow(
  specifier: string,
  context: unknown,
  next: (specifier: string, context: unknown) => Resolved,
): Resolved {
  try {
    return next(specifier, context);
  } catch (error) {
    return fallBack(specifier, error);
  }
}
