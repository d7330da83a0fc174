import * as Primitive from "@radix-ui/react-dialog";
import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useIde } from "../context.ts";
import { IconButton } from "./button.tsx";

interface DialogProps {
  title: string;
  description?: ReactNode;
  isWide?: boolean;
  children: ReactNode;
}

/** The frame of the one open dialog, which `layout.openDialog` shows. */
export function Dialog({ title, description, isWide, children }: DialogProps): ReactNode {
  return (
    <Modal className="dialog" isWide={isWide} hasDescription={description !== undefined}>
      <div className="field">
        <Primitive.Title className="dialog-title">{title}</Primitive.Title>
        {description && <Primitive.Description className="muted">{description}</Primitive.Description>}
      </div>
      {children}
      <Primitive.Close asChild>
        <IconButton icon={X} label="Close" style={{ position: "absolute", top: 14, right: 14 }} />
      </Primitive.Close>
    </Modal>
  );
}

interface ModalProps {
  className: string;
  isWide?: boolean;
  hasDescription?: boolean;
  children: ReactNode;
}

export function Modal({ className, isWide, hasDescription, children }: ModalProps): ReactNode {
  const { layout } = useIde();
  const [opener] = useState(document.activeElement);

  function restoreFocus(event: Event): void {
    event.preventDefault();
    // What the dialog did may have put the focus somewhere better, such as in the editor.
    if (document.activeElement === document.body && opener instanceof HTMLElement) opener.focus();
  }

  return (
    <Primitive.Root open onOpenChange={layout.closeDialog}>
      <Primitive.Portal>
        <Primitive.Overlay className="overlay" />
        <Primitive.Content
          className={className}
          data-wide={isWide}
          onCloseAutoFocus={restoreFocus}
          {...(hasDescription ? {} : { "aria-describedby": undefined })}
        >
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
