/** A failure that the user can mend. It is shown as its message alone, with no stack. */
export class UserError extends Error {
  /** What to do next. */
  readonly hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}
