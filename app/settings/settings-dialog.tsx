import { type ReactNode, useId, useState } from "react";
import type { SettingDefinition } from "../../runtime/project/settings.ts";
import { Dialog } from "../components/dialog.tsx";
import { ErrorText, useTask } from "../components/form.tsx";
import { useIde } from "../context.ts";
import { useStored } from "../storage/use-stored.ts";
import { IDE_SETTINGS } from "./ide-settings.ts";
import "./settings.css";

export function SettingsDialog(): ReactNode {
  const { definitions } = useIde().settings;
  const groups = { Editor: IDE_SETTINGS, Chain: definitions.filter((setting) => !IDE_SETTINGS.includes(setting)) };
  return (
    <Dialog title="Settings" description="The setting command changes these from the terminal." isWide>
      {Object.entries(groups).map(([title, settings]) => (
        <div key={title}>
          <h3 className="eyebrow">{title}</h3>
          {settings.map((setting) => (
            <SettingRow key={setting.id} setting={setting} />
          ))}
        </div>
      ))}
    </Dialog>
  );
}

function SettingRow({ setting }: { setting: SettingDefinition }): ReactNode {
  const settings = useStored(useIde().settings);
  const id = useId();
  const task = useTask();
  const [draft, setDraft] = useState(settings.get(setting.id));
  const save = (value: string): Promise<void> => task.start(() => settings.set(setting.id, value));
  const options = setting.choices.map((choice) => <option key={choice}>{choice}</option>);
  return (
    <div className="setting">
      <div className="grow">
        <label htmlFor={id}>{setting.description}</label>
        <p className="muted mono">{setting.id}</p>
        <ErrorText>{task.error}</ErrorText>
      </div>
      {setting.other ? (
        <>
          <input
            id={id}
            className="input"
            list={`${id}-choices`}
            value={draft}
            onChange={(event) => setDraft(event.target.value)}
            onBlur={() => save(draft)}
            onKeyDown={(event) => event.key === "Enter" && save(draft)}
          />
          <datalist id={`${id}-choices`}>{options}</datalist>
        </>
      ) : (
        <select
          id={id}
          className="input"
          value={settings.get(setting.id)}
          onChange={(event) => save(event.target.value)}
        >
          {options}
        </select>
      )}
    </div>
  );
}
