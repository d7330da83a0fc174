import { type ReactNode, useState } from "react";
import { TEMPLATES, type TemplateSummary } from "../../runtime/project/templates/catalog.ts";
import { Dialog } from "../components/dialog.tsx";
import { DialogForm, TextField } from "../components/form.tsx";
import { useIde } from "../context.ts";
import { createFromTemplate } from "./gallery.ts";
import "./projects.css";

const STARTING_POINTS = 3;

export function NewProjectDialog(): ReactNode {
  const { projects, layout } = useIde();
  const [template, setTemplate] = useState(TEMPLATES[0].id);
  const [name, setName] = useState("");
  const suggestedName = projects.unusedName(template);

  async function create(): Promise<void> {
    await createFromTemplate(projects, template, name.trim() || suggestedName);
    layout.revealEditor();
  }

  const group = (legend: string, templates: readonly TemplateSummary[]): ReactNode => (
    <fieldset>
      <legend className="field-label">{legend}</legend>
      <div className="template-grid">
        {templates.map(({ id, title, summary }) => (
          <label key={id} className="template card">
            <span className="row">
              <strong className="grow">{title}</strong>
              <input
                type="radio"
                name="template"
                aria-label={title}
                checked={id === template}
                onChange={() => setTemplate(id)}
              />
            </span>
            <span className="muted small">{summary}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );

  return (
    <Dialog title="Create a new project" isWide>
      <DialogForm submitLabel="Create" onSubmit={create}>
        <TextField label="Project name" placeholder={suggestedName} value={name} onChange={setName} />
        {group("Framework", TEMPLATES.slice(0, STARTING_POINTS))}
        {group("Or start from an example", TEMPLATES.slice(STARTING_POINTS))}
      </DialogForm>
    </Dialog>
  );
}
