/** Keeps a transaction's log lines while they fit. After the limit is first hit, shorter lines may still get in. */
export class LogCollector {
  readonly lines: string[] = [];
  private size = 0;
  private truncated = false;

  constructor(private readonly limit: number | null) {}

  /** `size` is the line's length in UTF-8, needed only where it may not be ASCII. */
  log(line: string, size = line.length): void {
    if (this.limit === null || this.size + size < this.limit) {
      this.size += size;
      this.lines.push(line);
    } else if (!this.truncated) {
      this.truncated = true;
      this.lines.push("Log truncated");
    }
  }
}
