/** Where a build leaves its results, by the crate's library name. */
export const artifactPaths = {
  elf: (crate: string): string => `target/deploy/${crate}.so`,
  keypair: (crate: string): string => `target/deploy/${crate}-keypair.json`,
  lineTable: (crate: string): string => `target/deploy/${crate}.lines.json`,
  idl: (crate: string): string => `target/idl/${crate}.json`,
  types: (crate: string): string => `target/types/${crate}.ts`,
};
