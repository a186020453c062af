/** The function to minimise. It may be noisy, and may take as long as a job in a queue. */
export type Objective = (point: readonly number[]) => Promise<number> | number;

export interface Minimum {
  readonly point: readonly number[];
  readonly value: number;
  readonly evaluations: number;
}
