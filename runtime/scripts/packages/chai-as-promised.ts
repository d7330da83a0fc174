/** The plugin itself, so that `chai.use(require("chai-as-promised"))` works as it did before version 8. */
export function create(): unknown {
  return require("chai-as-promised").default;
}
