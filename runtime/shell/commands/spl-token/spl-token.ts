import { defineGroup, flag, option } from "../../command.ts";
import { address } from "../../value-types.ts";
import { connectionParameters, withConnection } from "../solana/solana.ts";
import { authorityCommands } from "./authority.ts";
import { creationCommands } from "./create.ts";
import { movementCommands } from "./move.ts";
import { readingCommands } from "./read.ts";
import { TOKEN_2022_PROGRAM } from "./token-program.ts";

export const splToken = defineGroup({
  name: "spl-token",
  summary: "Create, move and inspect tokens, with Token and Token-2022",
  parameters: {
    programId: option(address, "The token program for new mints", "-p"),
    "program-2022": flag("Use Token-2022"),
    ...connectionParameters,
  },
  adjust: (context, values) =>
    withConnection(context, values).with({
      tokenProgram: values["program-2022"] ? TOKEN_2022_PROGRAM : values.programId,
    }),
  subcommands: [...creationCommands, ...movementCommands, ...authorityCommands, ...readingCommands],
});
