import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface TitledProps {
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function SidePanel({ title, lead, actions, children }: TitledProps & { lead?: ReactNode }): ReactNode {
  return (
    <section className="side-panel" aria-label={title}>
      <div className="side-panel-header">
        {lead}
        <h2 className="eyebrow grow truncate">{title}</h2>
        {actions}
      </div>
      <div className="side-panel-body">{children}</div>
    </section>
  );
}

export function Section({ title, actions, children }: Partial<TitledProps>): ReactNode {
  return (
    <div className="section stack">
      {title && (
        <div className="row">
          <h3 className="grow truncate">{title}</h3>
          {actions}
        </div>
      )}
      {children}
    </div>
  );
}

export function EmptyState({ icon: Icon, title, actions, children }: TitledProps & { icon: LucideIcon }): ReactNode {
  return (
    <div className="empty-state">
      <Icon aria-hidden />
      <strong>{title}</strong>
      <p className="muted">{children}</p>
      {actions}
    </div>
  );
}

interface SegmentsProps<T extends string> {
  label: string;
  options: readonly T[];
  value: T;
  onChange(value: NoInfer<T>): void;
}

export function Segments<T extends string>({ label, options, value, onChange }: SegmentsProps<T>): ReactNode {
  return (
    <fieldset className="segments" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {option}
        </button>
      ))}
    </fieldset>
  );
}

/** Labelled values. A fact without a value is left out. */
export function Facts({ facts }: { facts: Readonly<Record<string, ReactNode>> }): ReactNode {
  const known = Object.entries(facts).filter(([, value]) => value !== undefined);
  return (
    <dl className="facts">
      {known.flatMap(([label, value]) => [<dt key={label}>{label}</dt>, <dd key={`${label}=`}>{value}</dd>])}
    </dl>
  );
}
