// Has each command load the user's modules anew, so that it sees their edits and none of their earlier state.
const BUILT = new URL("../../../dist/", import.meta.url).href;
let query = "";

export async function resolve(specifier, context, nextResolve) {
  query = /\?command=\d+$/.exec(specifier)?.[0] ?? query;
  const resolved = await nextResolve(specifier, context);
  const { url } = resolved;
  const isUsers = url.startsWith("file:") && !url.startsWith(BUILT) && !url.includes("/node_modules/");
  return isUsers ? { ...resolved, url: url + query } : resolved;
}
