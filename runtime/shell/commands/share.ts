import { createShareLink } from "../../project/share/share-link.ts";
import { shareableFiles } from "../../project/share/shareable-files.ts";
import { UserError } from "../../project/user-error.ts";
import { defineCommand, option } from "../command.ts";
import { text } from "../value-types.ts";

export const share = defineCommand({
  name: "share",
  summary: "Print a link that holds the whole project",
  parameters: { base: option(text, "The address of the Tidepool site that the link opens") },
  run(context, { base = context.host.shareBase }) {
    if (!base)
      throw new UserError("Say which site the link should open.", "For example: share --base http://127.0.0.1:5173/");
    const project = shareableFiles(context.files);
    const link = createShareLink(project, base);
    if (project.withheld.length > 0) context.note(`Left out, as they hold secrets: ${project.withheld.join(", ")}`);
    context.print(link);
  },
});
