// A table of genes in rows, read as it stands, gives a network of its samples.
import { listNames } from "@covarium/core";
import type { TableFile } from "@covarium/io";

const FEATURE_COLUMN =
  /^#?(?:genes?|probes?(?:et)?|transcripts?|proteins?|features?|symbols?|ensembl|entrez|otus?|asvs?|taxon|taxa|metabolites?)(?:[ _.]?(?:id|name|symbol)s?)?$|^id_ref$/i;
const FEATURE = /^(?:ENS[A-Z]*[GT]\d{6}|ILMN_\d|cg\d{8}|[NX]M_\d|(?:gene|otu|asv|probe)[ _.-]?\d)|_at$/i;
const SAMPLE = /^(?:GSM\d|[SED]RR\d|TCGA[-.]|GTEX[-.]|(?:sample|patient|subject)[ _.-]?\d)/i;

const mostly = (names: readonly string[], pattern: RegExp): boolean =>
  2 * names.filter((name) => pattern.test(name)).length > names.length;

/** A warning, if the names in a table that was not transposed say that its rows are the variables. */
export function doubtOrientation({ setAside, labels = [], variables }: TableFile): string | undefined {
  const heading = setAside.find((name) => FEATURE_COLUMN.test(name)) && 2 * new Set(labels).size > labels.length;
  if (!heading && !mostly(labels, FEATURE) && !mostly(variables, SAMPLE)) return undefined;
  const rows = labels.length > 0 ? `, such as ${listNames(labels.slice(0, 1))},` : "";
  return `The rows${rows} look like the variables and the columns like samples, so these links are between samples. For links between the rows, use \`transpose\`.`;
}
