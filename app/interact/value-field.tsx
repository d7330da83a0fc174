import { Plus, X } from "lucide-react";
import { createElement, Fragment, type ReactNode } from "react";
import { Button, IconButton } from "../components/button.tsx";
import { TextField } from "../components/form.tsx";
import { type Idl, type IdlField, shapeOf, typeName } from "../idl/idl.ts";
import { describeError } from "../notices/notices.ts";
import { type Draft, emptyDraft, emptyFields, type LeafShape, leafToCode } from "./drafts.ts";

interface FieldsProps {
  idl: Idl;
  fields: readonly IdlField[];
  drafts: readonly Draft[];
  /** Whether an empty field is shown as wrong, which it is once the user has tried to send. */
  isStrict: boolean;
  onChange(drafts: readonly Draft[]): void;
}

export function ValueFields({ fields, drafts, onChange, ...shared }: FieldsProps): ReactNode {
  return fields.map((field, index) => (
    <ValueField
      key={field.name}
      {...shared}
      field={field}
      draft={drafts[index]}
      onChange={(draft) => onChange(drafts.with(index, draft))}
    />
  ));
}

interface FieldProps extends Pick<FieldsProps, "idl" | "isStrict"> {
  field: IdlField;
  draft: Draft;
  onChange(draft: Draft): void;
}

function ValueField({ field, draft, onChange, ...shared }: FieldProps): ReactNode {
  const { idl, isStrict } = shared;
  const { name, type } = field;
  const shape = shapeOf(idl, type);
  if (shape.kind === "scalar" && shape.name === "bool") {
    return <Checkbox label={name} isChecked={draft === "true"} onChange={(isChecked) => onChange(String(isChecked))} />;
  }
  if (shape.kind === "scalar" || shape.kind === "bytes") {
    const text = String(draft);
    const error = text !== "" || isStrict ? errorIn(shape, text) : undefined;
    return (
      <TextField label={name} note={typeName(type)} className="mono" value={text} error={error} onChange={onChange} />
    );
  }

  const parts = draft as readonly Draft[];
  let content: ReactNode;
  if (shape.kind === "struct")
    content = <ValueFields {...shared} fields={shape.fields} drafts={parts} onChange={onChange} />;
  else if (shape.kind === "option") {
    content = (
      <>
        <Checkbox
          label="Has a value"
          isChecked={parts.length > 0}
          onChange={(isChecked) => onChange(isChecked ? [emptyDraft(idl, shape.item)] : [])}
        />
        <ValueFields
          {...shared}
          fields={parts.map(() => ({ name: "value", type: shape.item }))}
          drafts={parts}
          onChange={onChange}
        />
      </>
    );
  } else if (shape.kind === "enum") {
    const [index, ...drafts] = parts;
    const select = (chosen: number): void => onChange([String(chosen), ...emptyFields(idl, shape.variants[chosen])]);
    content = (
      <>
        <select
          className="input"
          aria-label={name}
          value={String(index)}
          onChange={(event) => select(Number(event.target.value))}
        >
          {shape.variants.map((variant, at) => (
            <option key={variant.name} value={at}>
              {variant.name}
            </option>
          ))}
        </select>
        <ValueFields
          {...shared}
          fields={shape.variants[Number(index)].fields}
          drafts={drafts}
          onChange={(changed) => onChange([index, ...changed])}
        />
      </>
    );
  } else {
    const isGrowable = shape.length === undefined;
    const items = parts.map((part, index) => (
      // Items are known only by position, and passed without keys.
      <div className="list-item">
        <ValueField
          {...shared}
          field={{ name: `${name}[${index}]`, type: shape.item }}
          draft={part}
          onChange={(changed) => onChange(parts.with(index, changed))}
        />
        {isGrowable && (
          <IconButton icon={X} label={`Remove ${name}[${index}]`} onClick={() => onChange(parts.toSpliced(index, 1))} />
        )}
      </div>
    ));
    const add = isGrowable && (
      <Button icon={Plus} onClick={() => onChange([...parts, emptyDraft(idl, shape.item)])}>
        Add to {name}
      </Button>
    );
    content = createElement(Fragment, null, add, ...items);
  }
  return (
    <fieldset>
      <legend className="field-label">
        {name} <span className="muted">{typeName(type)}</span>
      </legend>
      <div className="nested-fields stack">{content}</div>
    </fieldset>
  );
}

function Checkbox({
  label,
  isChecked,
  onChange,
}: {
  label: string;
  isChecked: boolean;
  onChange(isChecked: boolean): void;
}): ReactNode {
  return (
    <label className="row field-label">
      <input type="checkbox" checked={isChecked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

function errorIn(shape: LeafShape, text: string): string | undefined {
  try {
    leafToCode(shape, text);
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}
