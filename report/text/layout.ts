/** What the terminal and the reports both show, in the form that their table functions take. */
export type Table = [header: string[], rows: (string | number)[][]];

/** Left out if it has no value. */
export type Fact = [name: string, value: string | undefined];
