import { Check, Copy, type LucideIcon } from "lucide-react";
import { type ComponentProps, type ReactNode, useEffect, useState } from "react";
import { useIde } from "../context.ts";

interface ButtonProps extends ComponentProps<"button"> {
  variant?: "primary" | "quiet" | "danger";
  icon?: LucideIcon;
}

export function Button({ variant, icon: Icon, className = "", children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<"button"> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, className = "", ...rest }: IconButtonProps): ReactNode {
  return (
    <button type="button" className={`icon-button ${className}`} aria-label={label} title={label} {...rest}>
      <Icon aria-hidden />
    </button>
  );
}

/** Copies text, and says for a moment that it did. */
export function useCopy(): [isCopied: boolean, copy: (text: string) => void] {
  const { notices } = useIde();
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    if (!isCopied) return undefined;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [isCopied]);

  async function copy(text: string): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      notices.show({ tone: "error", message: "The browser refused to copy. Select the text and copy it yourself." });
    }
  }
  return [isCopied, copy];
}

export function CopyButton({ text, label }: { text: string; label: string }): ReactNode {
  const [isCopied, copy] = useCopy();
  return <IconButton icon={isCopied ? Check : Copy} label={isCopied ? "Copied" : label} onClick={() => copy(text)} />;
}
