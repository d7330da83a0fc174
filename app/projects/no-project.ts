import type { ProjectFiles } from "../../runtime/project/files.ts";
import { UserError } from "../../runtime/project/user-error.ts";

function refuse(): never {
  throw new UserError("No project is open.", "Create one from the project menu.");
}

/** What commands see while no project is open. Those that need none still work. */
export const NO_PROJECT: ProjectFiles = {
  name: "project",
  list: () => [],
  listFolders: () => [],
  read: () => undefined,
  write: refuse,
  makeFolder: refuse,
  remove: refuse,
};
