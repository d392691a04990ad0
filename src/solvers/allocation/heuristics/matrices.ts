// The paper's two rescalings of the dead km matrix, which is by schedule, then depot.

/** TODK: how far an entry lies above the least of its row, plus how far above the least of its column. */
export function totalOpportunity(deadMetres: Float64Array, depotCount: number): Float64Array {
  const rowLeast = new Float64Array(deadMetres.length / depotCount).fill(Infinity);
  const columnLeast = new Float64Array(depotCount).fill(Infinity);
  deadMetres.forEach((metres, cell) => {
    const row = Math.floor(cell / depotCount);
    rowLeast[row] = Math.min(rowLeast[row], metres);
    columnLeast[cell % depotCount] = Math.min(columnLeast[cell % depotCount], metres);
  });
  return deadMetres.map((metres, cell) =>
    metres === Infinity
      ? metres
      : 2 * metres - rowLeast[Math.floor(cell / depotCount)] - columnLeast[cell % depotCount],
  );
}

/** RODK: each entry over the least. The paper leaves a least entry of 0 open; the least positive one serves. */
export function ratioOpportunity(deadMetres: Float64Array): Float64Array {
  const least = deadMetres.reduce(
    (found, metres) => (metres > 0 && metres < found ? metres : found),
    Infinity,
  );
  return least === Infinity ? deadMetres : deadMetres.map((metres) => metres / least);
}
