export interface Page<T> {
  readonly items: readonly T[];
  readonly next?: string | null;
}

/** Gathers a paged listing, until it ends, repeats a cursor or holds enough. */
export async function gather<T>(
  page: (cursor: string | undefined) => Promise<Page<T>>,
  enough: (items: readonly T[]) => boolean = () => false,
): Promise<T[]> {
  const all: T[] = [];
  const seen = new Set<string>();
  for (let cursor: string | undefined; ; ) {
    const { items, next } = await page(cursor);
    all.push(...items);
    if (!next || seen.has(next) || enough(all)) return all;
    seen.add(next);
    cursor = next;
  }
}

interface Dated {
  readonly id: string;
  readonly createdAt?: string;
}

const timeOf = ({ createdAt }: Dated): number => Date.parse(createdAt ?? "");

/** Whether a listing whose order is not promised is seen to run from new to old, so that its rest is older. */
export function runsBackInTime(jobs: readonly Dated[]): boolean {
  const times = jobs.map(timeOf);
  return times[0] > times[times.length - 1] && times.every((time, i) => i === 0 || time <= times[i - 1]);
}

/** Each job once, since new jobs shift the pages of a listing. */
export function latest<T extends Dated>(jobs: readonly T[], limit: number): T[] {
  const distinct = [...new Map(jobs.map((job) => [job.id, job])).values()];
  return distinct.sort((a, b) => (timeOf(b) || 0) - (timeOf(a) || 0)).slice(0, limit);
}

/** How far back to look for a submission: two days more, since the service's clock is not this machine's. */
export function earliestCreation(createdAt: string): Date {
  return new Date(Date.parse(createdAt) - 2 * 86_400_000);
}
