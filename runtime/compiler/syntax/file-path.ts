/** Paths of source files, which always use `/`. */

export function directoryOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** Joins, and removes `.` and `..`. */
export function joinPath(directory: string, relative: string): string {
  const whole = directory === "" || relative.startsWith("/") ? relative : `${directory}/${relative}`;
  const parts: string[] = [];
  for (const part of whole.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && (part !== "" || parts.length === 0)) parts.push(part);
  }
  return parts.join("/");
}
