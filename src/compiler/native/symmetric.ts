const MAX_SWEEPS = 30;

/** The eigenvectors of a small real symmetric matrix, by Jacobi's rotations. As rows they have determinant 1. */
export function diagonalise(source: readonly (readonly number[])[]): number[][] {
  const matrix = source.map((row) => [...row]);
  const vectors = source.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let q = 1; q < matrix.length; q++) {
      for (let p = 0; p < q; p++) {
        if (Math.abs(matrix[p][q]) < 1e-15) continue;
        turned = true;
        const angle = Math.atan((2 * matrix[p][q]) / (matrix[p][p] - matrix[q][q])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const turn = (first: number[], i: number, second: number[], j: number): void => {
          const old = first[i];
          first[i] = cos * old + sin * second[j];
          second[j] = cos * second[j] - sin * old;
        };
        for (const row of matrix) turn(row, p, row, q);
        for (let k = 0; k < matrix.length; k++) {
          turn(matrix[p], k, matrix[q], k);
          turn(vectors[p], k, vectors[q], k);
        }
      }
    }
  }
  return vectors;
}
