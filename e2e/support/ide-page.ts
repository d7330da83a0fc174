import { expect, type FileChooser, type Locator, type Page } from "@playwright/test";

/** The IDE as a user works it: by what is on the screen, the keyboard and the clipboard. */
export class IdePage {
  readonly page: Page;
  readonly terminal: Locator;
  readonly editor: Locator;
  readonly statusBar: Locator;
  readonly dialog: Locator;
  readonly notices: Locator;

  constructor(page: Page) {
    this.page = page;
    this.terminal = page.locator(".xterm-rows");
    this.editor = page.locator(".code-editor .view-lines").first();
    this.statusBar = page.getByRole("contentinfo");
    this.dialog = page.getByRole("dialog");
    this.notices = page.getByRole("region", { name: "Notices" });
  }

  async open(url: string): Promise<this> {
    await this.page.goto(url);
    await this.ready();
    return this;
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.ready();
  }

  async ready(): Promise<void> {
    await expect(this.editor).toBeVisible();
    await expect(this.terminal).toContainText("$");
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  file(name: string): Locator {
    return this.page.getByRole("treeitem", { name, exact: true });
  }

  async choose(menu: string | RegExp, item: string | RegExp): Promise<void> {
    await this.button(menu).click();
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  /** Fills in the open dialog's field and submits it. */
  async answer(text: string): Promise<void> {
    await this.dialog.getByRole("textbox").first().fill(text);
    await this.page.keyboard.press("Enter");
  }

  async createProject(name: string, template: string): Promise<void> {
    await this.choose(/^Project:/, "New project…");
    await this.dialog.getByRole("radio", { name: template, exact: true }).check();
    await this.answer(name);
    await expect(this.button(`Project: ${name}`)).toBeVisible();
  }

  async paste(text: string): Promise<void> {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press("ControlOrMeta+V");
  }

  /** Replaces a file's text by pasting. */
  async write(name: string, text: string): Promise<void> {
    await this.file(name).click();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.paste(text);
  }

  async read(name: string): Promise<string> {
    await this.file(name).click();
    await this.page.keyboard.press("ControlOrMeta+A");
    await this.page.keyboard.press("ControlOrMeta+C");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Moves the editor's cursor to `line` or `line:column`. */
  async goTo(place: string): Promise<void> {
    await expect(this.page.getByRole("textbox", { name: /^Editor:/ })).toBeFocused();
    await this.page.keyboard.press("Control+G");
    await this.page.locator(".quick-input-box input").fill(`:${place}`);
    await this.page.keyboard.press("Enter");
  }

  async chooseFile(openChooser: () => Promise<void>, file: Parameters<FileChooser["setFiles"]>[0]): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), openChooser()]);
    await chooser.setFiles(file);
  }

  async clickInTerminal(text: string): Promise<void> {
    await expect(this.terminal).toContainText(text);
    await expect(this.button("Stop")).toBeHidden();
    // xterm finds a link only once the pointer has rested on it.
    await expect(async () => {
      const span = this.terminal.locator("span", { hasText: text }).last();
      const [whole, box] = await Promise.all([span.textContent(), span.boundingBox()]);
      if (!whole || !box) throw new Error("The terminal was redrawn.");
      const middle = box.x + (box.width * (whole.indexOf(text) + text.length / 2)) / whole.length;
      await this.page.mouse.move(middle - 20, box.y + box.height / 2);
      await this.page.mouse.move(middle, box.y + box.height / 2);
      await expect(this.page.locator(".xterm-cursor-pointer")).toBeVisible({ timeout: 1000 });
    }).toPass();
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  /** Types a line on a cleared screen, and does not wait for it. */
  async start(line: string): Promise<void> {
    await this.page.getByRole("textbox", { name: "Terminal input" }).focus();
    await this.page.keyboard.press("Control+L");
    await expect(this.terminal).toHaveText("$");
    await this.page.keyboard.insertText(line);
    await this.page.keyboard.press("Enter");
  }

  /** Runs a line, and gives all that the terminal then holds. */
  async run(line: string): Promise<string> {
    await this.start(line);
    return this.output();
  }

  /** Waits for the prompt to come back. Only the last rows are in the document, so the rest is copied out. */
  async output(): Promise<string> {
    await expect(this.terminal).toHaveText(/\S[\s\S]*\$\s*$/);
    await expect(this.button("Stop")).toBeHidden();
    await this.page.getByRole("textbox", { name: "Terminal input" }).focus();
    await this.page.keyboard.press("Control+Shift+A");
    await this.page.keyboard.press("Control+C");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
