/** The products of every two columns of a table of doubles, summed over its rows: `columns` × `columns` doubles. */
export function gramMatrix(table: usize, rows: i32, columns: i32, out: usize): void {
  for (let i = 0; i < columns; i++) {
    for (let j = i; j < columns; j++) {
      let total: f64 = 0;
      for (let row = table, end = table + 8 * rows * columns; row < end; row += 8 * columns) {
        total += load<f64>(row + 8 * i) * load<f64>(row + 8 * j);
      }
      store<f64>(out + 8 * (i * columns + j), total);
      store<f64>(out + 8 * (j * columns + i), total);
    }
  }
}
