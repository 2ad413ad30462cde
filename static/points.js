// Turns rows of points into columns, for src/ui/api/convert.rs. Reading each number from WebAssembly is far slower.
{
  /**
   * @param {unknown} rows
   * @param {number} largest the greatest magnitude allowed
   * @returns {Float64Array[] | undefined} nothing unless every row has the same one or two usable numbers
   */
  const columnsOf = (rows, largest) => {
    if (!Array.isArray(rows) || ![1, 2].includes(rows[0]?.length)) return;
    const columns = Array.from({ length: rows[0].length }, () => new Float64Array(rows.length));
    for (let row = 0; row < rows.length; row++) {
      const point = rows[row];
      if (!Array.isArray(point) || point.length !== columns.length) return;
      for (let axis = 0; axis < columns.length; axis++) {
        if (typeof point[axis] !== "number" || !(Math.abs(point[axis]) <= largest)) return;
        columns[axis][row] = point[axis];
      }
    }
    return columns;
  };

  Reflect.set(window, "halfstepColumns", columnsOf);
}
