import type { HostMessage, SandboxMessage, SandboxRequest } from "../protocol.ts";
import type { Activity } from "./activity.ts";

type MessageOf<Type> = Extract<HostMessage, { type: Type }>;

/** The sandbox's end of its one link to the outside. */
export class Channel {
  readonly #activity: Activity;
  readonly #post: (message: SandboxMessage) => void = postMessage.bind(globalThis);
  readonly #waiting = new Map<number, (answer: MessageOf<"reply" | "refusal">) => void>();
  #nextId = 0;
  #isFinished = false;

  constructor(activity: Activity) {
    this.#activity = activity;
    this.on("reply", (answer) => this.#waiting.get(answer.id)?.(answer));
    this.on("refusal", (answer) => this.#waiting.get(answer.id)?.(answer));
  }

  on<Type extends HostMessage["type"]>(type: Type, listener: (message: MessageOf<Type>) => void): void {
    addEventListener("message", ({ data }: MessageEvent<MessageOf<Type>>) => {
      if (data.type === type) listener(data);
    });
  }

  send(message: SandboxMessage): void {
    if (!this.#isFinished) this.#post(message);
  }

  async request<T extends string | Uint8Array>(request: SandboxRequest): Promise<T> {
    const id = this.#nextId++;
    const answered = new Promise<MessageOf<"reply" | "refusal">>((resolve) => this.#waiting.set(id, resolve));
    this.send({ type: "request", id, request });
    const answer = await this.#activity.during(answered);
    this.#waiting.delete(id);
    if (answer.type === "refusal") throw new Error(answer.message);
    return answer.value as T;
  }

  finish(succeeded: boolean): void {
    this.send({ type: "done", succeeded });
    this.#isFinished = true;
  }
}
