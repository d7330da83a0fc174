/** What a project from outside may hold. Each is far above real use; docs/security.md lists them. */
export const LIMITS = {
  /** Characters of a share link's fragment. */
  linkLength: 200_000,
  archiveBytes: 200_000_000,
  /** All the files that are kept, unpacked. */
  projectBytes: 50_000_000,
  fileBytes: 12_000_000,
  fileCount: 5_000,
  pathDepth: 32,
  pathLength: 400,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6)} MB`;
}
