import * as Context from "@radix-ui/react-context-menu";
import * as Dropdown from "@radix-ui/react-dropdown-menu";
import type { LucideIcon } from "lucide-react";
import { Fragment, type ReactElement, type ReactNode, useRef } from "react";
import { useIde } from "../context.ts";

export interface MenuItem {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly hint?: string;
  run(): unknown;
}

interface MenuProps {
  /** Groups of items, with a rule between them. */
  groups: readonly (readonly MenuItem[])[];
  /** The trigger. */
  children: ReactElement;
}

export function DropdownMenu({ groups, children }: MenuProps): ReactNode {
  const { choose, onClosed } = useChoice();
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{children}</Dropdown.Trigger>
      <Dropdown.Portal>
        <Dropdown.Content
          className="menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={onClosed}
        >
          <Items kit={Dropdown} groups={groups} choose={choose} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

export function ContextMenu({ groups, children }: MenuProps): ReactNode {
  const { choose, onClosed } = useChoice();
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild>{children}</Context.Trigger>
      <Context.Portal>
        <Context.Content className="menu" collisionPadding={8} onCloseAutoFocus={onClosed}>
          <Items kit={Context} groups={groups} choose={choose} />
        </Context.Content>
      </Context.Portal>
    </Context.Root>
  );
}

/** An item runs once its menu has closed and handed the focus back, so that it can take the focus itself. */
function useChoice(): { choose(item: MenuItem): void; onClosed(): void } {
  const { notices } = useIde();
  const chosen = useRef<MenuItem>(undefined);
  return {
    choose(item) {
      chosen.current = item;
    },
    onClosed() {
      const item = chosen.current;
      chosen.current = undefined;
      if (item) queueMicrotask(() => notices.attempt(item.run));
    },
  };
}

interface ItemsProps {
  kit: typeof Dropdown | typeof Context;
  groups: MenuProps["groups"];
  choose(item: MenuItem): void;
}

function Items({ kit: { Item, Separator }, groups, choose }: ItemsProps): ReactNode {
  const shown = groups.filter((group) => group.length > 0);
  return shown.map((group, index) => (
    <Fragment key={group[0].label}>
      {index > 0 && <Separator className="menu-separator" />}
      {group.map((item) => (
        <Item key={item.label} className="menu-item" onSelect={() => choose(item)}>
          {item.icon ? <item.icon aria-hidden /> : <span className="menu-gap" />}
          <span className="grow truncate">{item.label}</span>
          {item.hint && <span className="muted small">{item.hint}</span>}
        </Item>
      ))}
    </Fragment>
  ));
}
