/** Resolves `.` and `..`. The project's root is the empty string; a path outside it starts with `..`. */
export function joinPath(...parts: readonly string[]): string {
  const segments: string[] = [];
  for (const segment of parts.join("/").split("/")) {
    if (segment === "" || segment === ".") continue;
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else segments.push(segment);
  }
  return segments.join("/");
}

export function isOutsideProject(path: string): boolean {
  return path === ".." || path.startsWith("../");
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

const GLOB_TOKENS: Readonly<Record<string, string>> = {
  "**/": "(?:.*/)?",
  "**": ".*",
  "*": "[^/]*",
  "?": "[^/]",
};

/** Matches whole paths against `*`, `**`, `?` and `{a,b}`. */
export function globMatcher(glob: string): (path: string) => boolean {
  const translate = (text: string): string =>
    text.replace(/\*\*\/?|\{([^{}]*)\}|[^\w/]/g, (token, choices: string | undefined) =>
      choices === undefined
        ? (GLOB_TOKENS[token] ?? `\\${token}`)
        : `(?:${choices.split(",").map(translate).join("|")})`,
    );
  const pattern = new RegExp(`^${translate(joinPath(glob))}$`);
  return (path) => pattern.test(path);
}
