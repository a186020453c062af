/** For the path of each object in a document, its fields with their JSON types: `"size:number error:absent|number"`. */
export type Shape = Record<string, string>;

const typeOf = (value: unknown): string =>
  value === undefined ? "absent" : value === null ? "null" : Array.isArray(value) ? "array" : typeof value;

/** The items of a list are the field `[]`, or `[KIND]` if they have a kind. All bitstrings are the field `*`. */
function fieldsOf(parent: any): [string, unknown][] {
  return Array.isArray(parent)
    ? parent.map((item) => [`[${item?.kind ?? ""}]`, item])
    : Object.entries(parent).map(([name, value]) => [/^[01]+$/.test(name) ? "*" : name, value]);
}

/** The types that each field has anywhere in the document, by its path. */
export function typesOf(document: unknown): Map<string, string[]> {
  const types = new Map<string, string[]>();
  const visit = (path: string, values: unknown[]) => {
    types.set(path, [...new Set(values.map(typeOf))].sort());
    const parents = values
      .filter((value) => typeOf(value) === "object" || Array.isArray(value))
      .map(fieldsOf);
    for (const name of new Set(parents.flat().map(([name]) => name))) {
      const isItem = name.startsWith("[");
      const children = parents.flatMap((fields) => {
        const found = fields.filter(([each]) => each === name).map(([, value]) => value);
        return found.length > 0 || isItem ? found : [undefined];
      });
      visit(isItem ? path + name : `${path}.${name}`, children);
    }
  };
  visit("$", [document]);
  return types;
}

/** The fields of the shape that the document lacks, or has with another type. */
export function departures(shape: Shape, document: unknown): string[] {
  const today = typesOf(document);
  return Object.entries(shape).flatMap(([parent, fields]) =>
    fields.split(" ").flatMap((field) => {
      const [name, was] = field.split(":");
      const is = today.get(`${parent}.${name}`) ?? ["absent"];
      const holds = today.has(`${parent}.${name}`) && is.every((type) => was.split("|").includes(type));
      return holds ? [] : `${parent}.${name} was ${was}, and is ${is.join("|")}`;
    }),
  );
}
