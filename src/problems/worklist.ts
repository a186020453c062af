/** Numbers that wait to be looked at, first in and first out, each at most once at a time. */
export class Worklist {
  /** It goes on where it left off, as starting at the head of a large set is slow once much of it is deleted. */
  private cursor?: Iterator<number, undefined>;

  constructor(private readonly waiting = new Set<number>()) {}

  add(item: number): void {
    this.waiting.add(item);
  }

  take(): number | undefined {
    this.cursor ??= this.waiting.values();
    const { value } = this.cursor.next();
    if (value === undefined) this.cursor = undefined;
    else this.waiting.delete(value);
    return value;
  }
}
