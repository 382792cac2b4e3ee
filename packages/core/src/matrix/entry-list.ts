/** Entry k has `values[k]` in row `rows[k]` and column `columns[k]`. */
export interface Entries {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** Collects entries outside the JavaScript heap, whose limit is far below the machine's. */
export class EntryList {
  count = 0;
  #entries = EntryList.#room(256);

  static #room(size: number): Entries {
    return { rows: new Int32Array(size), columns: new Int32Array(size), values: new Float64Array(size) };
  }

  add(value: number, row: number, column: number): void {
    if (this.count === this.#entries.rows.length) {
      const larger = EntryList.#room(2 * this.count);
      for (const key of ["rows", "columns", "values"] as const) larger[key].set(this.#entries[key]);
      this.#entries = larger;
    }
    const { rows, columns, values } = this.#entries;
    rows[this.count] = row;
    columns[this.count] = column;
    values[this.count++] = value;
  }

  take(): Entries {
    const { rows, columns, values } = this.#entries;
    return {
      rows: rows.slice(0, this.count),
      columns: columns.slice(0, this.count),
      values: values.slice(0, this.count),
    };
  }
}
