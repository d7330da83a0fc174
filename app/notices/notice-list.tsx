import { CircleAlert, Info, X } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { Button, IconButton } from "../components/button.tsx";
import { useIde } from "../context.ts";
import "./notices.css";

export function NoticeList(): ReactNode {
  const { notices } = useIde();
  const { shown } = useStore(notices.store);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {shown.map(({ id, tone, message, action }) => (
        <div key={id} className="notice">
          {tone === "error" ? (
            <CircleAlert className="tone-error" aria-hidden />
          ) : (
            <Info className="muted" aria-hidden />
          )}
          <p className="grow">{message}</p>
          {action && (
            <Button
              onClick={() => {
                notices.dismiss(id);
                void notices.attempt(action.run);
              }}
            >
              {action.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => notices.dismiss(id)} />
        </div>
      ))}
    </section>
  );
}
