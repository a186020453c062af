import {
  adjoint,
  conjugate,
  diagonalOf,
  identity,
  magnitude,
  mixRows,
  phaseOf,
  plus,
  polar,
  product,
  type Square,
  squareOf,
  times,
} from "./matrix.js";

/** Any angle that has no simple relation to π will do. */
const TILT = polar(0.7368062997280773);
const MAX_SWEEPS = 30;

/**
 * The matrix whose rows are a unitary's left eigenvectors, by Jacobi rotations. They work on the Hermitian part,
 * which has the same eigenvectors; the tilt keeps e^(iφ) and e^(−iφ) apart in it.
 */
function eigenbasis(unitary: Square): Square {
  const size = unitary.length;
  const tilted = squareOf(size, (row, column) => times(TILT, unitary[row][column]));
  let hermitian = squareOf(size, (row, column) => plus(tilted[row][column], conjugate(tilted[column][row])));
  let basis = identity(size);
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    for (let q = 1; q < size; q++) {
      for (let p = 0; p < q; p++) {
        const coupling = hermitian[p][q];
        if (magnitude(coupling) < 1e-15) continue;
        const angle = Math.atan((2 * magnitude(coupling)) / (hermitian[p][p][0] - hermitian[q][q][0])) / 2;
        const rotation = [
          [polar(0, Math.cos(angle)), polar(phaseOf(coupling), Math.sin(angle))],
          [polar(-phaseOf(coupling), -Math.sin(angle)), polar(0, Math.cos(angle))],
        ];
        hermitian = mixRows(adjoint(mixRows(hermitian, [p, q], rotation)), [p, q], rotation);
        basis = mixRows(basis, [p, q], rotation);
      }
    }
  }
  return basis;
}

/** The principal power: each eigenvalue's phase is taken in (−π, π], then scaled. */
export function matrixPower(unitary: Square, exponent: number): Square {
  const basis = eigenbasis(unitary);
  const phases = product(product(basis, unitary), adjoint(basis)).map((entries, row) =>
    phaseOf(entries[row]),
  );
  const powers = phases.map((phase) => polar(exponent * (phase < 1e-10 - Math.PI ? Math.PI : phase)));
  return product(adjoint(basis), product(diagonalOf(powers), basis));
}
