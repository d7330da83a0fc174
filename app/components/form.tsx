import { type ComponentProps, type ReactNode, useId, useState } from "react";
import { useIde } from "../context.ts";
import { describeError } from "../notices/notices.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";

interface FieldProps {
  /** The id of the control that the label names. */
  controlId: string;
  label: string;
  /** Shown beside the label. */
  notes?: ReactNode;
  children: ReactNode;
}

export function Field({ controlId, label, notes, children }: FieldProps): ReactNode {
  return (
    <div className="field">
      <div className="row">
        <label className="field-label" htmlFor={controlId}>
          {label}
        </label>
        {notes}
      </div>
      {children}
    </div>
  );
}

interface TextFieldProps extends Omit<ComponentProps<"input">, "onChange"> {
  label: string;
  /** Shown beside the label, such as the value's type. */
  note?: string;
  error?: string;
  /** Sits after the input. */
  action?: ReactNode;
  onChange?(value: string): void;
}

export function TextField({
  label,
  note,
  error,
  action,
  className = "",
  onChange,
  ...rest
}: TextFieldProps): ReactNode {
  const id = useId();
  return (
    <Field controlId={id} label={label} notes={note && <span className="muted small truncate">{note}</span>}>
      <div className="row">
        <input
          id={id}
          className={`input ${className}`}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          aria-invalid={error !== undefined}
          aria-describedby={error && `${id}-error`}
          onChange={(event) => onChange?.(event.target.value)}
          {...rest}
        />
        {action}
      </div>
      <ErrorText id={`${id}-error`}>{error}</ErrorText>
    </Field>
  );
}

export function ErrorText({ id, children }: { id?: string; children: string | undefined }): ReactNode {
  if (!children) return null;
  return (
    <p id={id} role="alert" className="tone-error small" style={{ overflowWrap: "anywhere" }}>
      {children}
    </p>
  );
}

export interface Task {
  readonly isRunning: boolean;
  readonly error: string | undefined;
  start(work: () => unknown): Promise<void>;
}

/** Work that a form starts, whose failure is shown in the form. */
export function useTask(): Task {
  const [state, setState] = useState<Omit<Task, "start">>({ isRunning: false, error: undefined });
  async function start(work: () => unknown): Promise<void> {
    setState({ isRunning: true, error: undefined });
    try {
      await work();
      setState({ isRunning: false, error: undefined });
    } catch (error) {
      setState({ isRunning: false, error: describeError(error) });
    }
  }
  return { ...state, start };
}

interface DialogFormProps {
  submitLabel: string;
  /** The dialog closes when this succeeds, and shows what it throws. */
  onSubmit(): unknown;
  children?: ReactNode;
}

export function DialogForm({ submitLabel, onSubmit, children }: DialogFormProps): ReactNode {
  const { layout } = useIde();
  const task = useTask();
  async function submit(): Promise<void> {
    await onSubmit();
    layout.closeDialog();
  }
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        void task.start(submit);
      }}
    >
      {children}
      <ErrorText>{task.error}</ErrorText>
      <div className="dialog-actions">
        <Button onClick={layout.closeDialog}>Cancel</Button>
        <Button type="submit" variant="primary" disabled={task.isRunning}>
          {submitLabel}
        </Button>
      </div>
    </form>
  );
}

interface PromptDialogProps {
  title: string;
  description?: string;
  label: string;
  initial?: string;
  placeholder?: string;
  submitLabel: string;
  onSubmit(value: string): unknown;
}

/** Asks for one line of text. */
export function PromptDialog(props: PromptDialogProps): ReactNode {
  const [value, setValue] = useState(props.initial ?? "");
  return (
    <Dialog title={props.title} description={props.description}>
      <DialogForm submitLabel={props.submitLabel} onSubmit={() => props.onSubmit(value.trim())}>
        <TextField label={props.label} value={value} placeholder={props.placeholder} onChange={setValue} required />
      </DialogForm>
    </Dialog>
  );
}
