// For tsconfig.portable.json. The package's own types would bring in all of Node's, and so hide a use of them.
export function parse<Row>(input: string, options: object): Row[];
