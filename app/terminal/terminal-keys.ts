import type { Terminal } from "@xterm/xterm";

/** Leaves to the browser: copy while there is a selection, paste, and Shift+Tab so that the keyboard can leave. */
export function leaveKeysToBrowser(xterm: Terminal): void {
  xterm.attachCustomKeyEventHandler((event) => {
    if (event.key === "Tab" && event.shiftKey) return false;
    if (!event.ctrlKey || event.altKey) return true;
    const key = event.key.toLowerCase();
    if (key === "v") return false;
    if (key === "a" && event.shiftKey) {
      event.preventDefault();
      if (event.type === "keydown") xterm.selectAll();
      return false;
    }
    if (key !== "c" || !(event.shiftKey || xterm.hasSelection())) return true;
    if (event.type === "keydown") {
      event.preventDefault();
      // xterm fills the clipboard from its `copy` listener. With the selection gone, a second Ctrl+C interrupts.
      document.execCommand("copy");
      // `clearSelection` would do, but xterm paints the old selection again when it is next resized.
      xterm.select(0, 0, 0);
    }
    return false;
  });
}
