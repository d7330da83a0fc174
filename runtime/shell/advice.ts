const PACKAGES =
  "Nothing needs installing: scripts can import the usual packages. `test` runs the tests, and `run` the client.";
const SCRIPTS = "`run PATH` runs a script, and `test PATH` a test file.";
const NEW_PROJECT = "The project menu makes a new project.";
const CHAIN = "The in-browser chain is always running. `chain reset` starts it afresh.";

/** What to do instead, for commands that tutorials tell people to type and that have no meaning here. */
export const ADVICE: ReadonlyMap<string, string> = new Map([
  ...["npm", "yarn", "pnpm", "pm"].map((name): [string, string] => [name, PACKAGES]),
  ...["node", "npx", "ts-node", "tsx", "anchor run"].map((name): [string, string] => [name, SCRIPTS]),
  ...["anchor init", "cargo new", "cargo init"].map((name): [string, string] => [name, NEW_PROJECT]),
  ...["solana-test-validator", "surfpool", "anchor localnet"].map((name): [string, string] => [name, CHAIN]),
  ["cd", "Every path starts at the project's root."],
  ["cargo add", "Without a Cargo.toml every library can be used. With one, add the line under [dependencies]."],
]);
