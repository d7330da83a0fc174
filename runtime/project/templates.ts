const SOURCES = import.meta.glob<string>("./templates/*/**/*", { query: "?raw", import: "default", eager: true });

/** The files of the project in `templates/<id>/`, such as `anchor` or `native`. */
export function templateFiles(id: string): Record<string, string> {
  const prefix = `./templates/${id}/`;
  const entries = Object.entries(SOURCES).filter(([path]) => path.startsWith(prefix));
  if (entries.length === 0) throw new Error(`There is no template "${id}".`);
  return Object.fromEntries(entries.map(([path, text]) => [path.slice(prefix.length), text]));
}
