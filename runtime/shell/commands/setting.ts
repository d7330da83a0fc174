import { defineCommand, defineGroup, required, type ValueType } from "../command.ts";
import { table } from "../style.ts";
import { text } from "../value-types.ts";

const settingId: ValueType<string> = {
  ...text,
  candidates: ({ host }) => host.settings.definitions.map(({ id }) => id),
};
const id = required(settingId, "The setting's name");

export const setting = defineGroup({
  name: "setting",
  summary: "Read and change settings",
  subcommands: [
    defineCommand({
      name: "list",
      summary: "Show every setting",
      run(context) {
        const { settings } = context.host;
        context.print(table(settings.definitions.map(({ id, description }) => [id, settings.get(id), description])));
      },
    }),
    defineCommand({
      name: "get",
      summary: "Show a setting's value",
      parameters: { id },
      run: (context, values) => context.print(context.host.settings.get(values.id)),
    }),
    defineCommand({
      name: "set",
      summary: "Change a setting",
      parameters: { id, value: required(text, "Its new value") },
      run: (context, values) => context.host.settings.set(values.id, values.value),
    }),
  ],
});
