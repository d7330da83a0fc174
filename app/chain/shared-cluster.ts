import type { RpcEndpoint, RpcSocket } from "../../runtime/rpc/endpoint.ts";
import type { Entry } from "../storage/indexed-store.ts";
import { randomId } from "../storage/random-id.ts";
import { LastingSocket } from "./lasting-socket.ts";

/** Something that every tab of the site hears, apart from the sender. `BroadcastChannel` fits. */
export interface Channel {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: (event: MessageEvent) => void): void;
}

/** A cluster whose ledger can be backed up and restored. */
export interface Ledger extends RpcEndpoint {
  dump(): Promise<Entry[]>;
  replace(entries: readonly Entry[]): Promise<void>;
}

type Question =
  { method: "call"; body: string } | { method: "dump" } | { method: "replace"; entries: readonly Entry[] };

type Request =
  | { kind: "ask"; id: string; question: Question }
  | { kind: "send"; id: string; message: string }
  | { kind: "close"; id: string };

type Reply =
  | { kind: "answer"; id: string; value: unknown }
  | { kind: "failure"; id: string; description: string }
  | { kind: "notification"; id: string; message: string };

type Message = { kind: "who" } | { kind: "owner"; owner: string } | (Request & { owner: string }) | Reply;

/**
 * One chain for all tabs. A single tab owns the ledger and answers for the others, so that they cannot fork it. When
 * the owner goes, the next one starts from what is stored, and subscriptions and unanswered calls are made again.
 */
export class SharedCluster implements Ledger {
  readonly #id = randomId();
  readonly #channel: Channel;
  readonly #calls = new Map<
    string,
    { question: Question; resolve(value: unknown): void; reject(error: Error): void }
  >();
  readonly #listeners = new Map<string, (message: string) => void>();
  readonly #servedSockets = new Map<string, RpcSocket>();
  readonly #sockets = new Set<LastingSocket>();
  #owner: string | undefined;
  #cluster: Ledger | undefined;

  constructor(channel: Channel) {
    this.#channel = channel;
    channel.addEventListener("message", (event) => this.#receive(event.data));
    channel.postMessage({ kind: "who" });
  }

  /** Makes this tab the owner. The caller must hold the ledger's lock. */
  own(cluster: Ledger): void {
    this.#cluster = cluster;
    this.#channel.postMessage({ kind: "owner", owner: this.#id });
    this.#follow(this.#id);
  }

  call(body: string): Promise<string> {
    return this.#ask({ method: "call", body });
  }

  dump(): Promise<Entry[]> {
    return this.#ask({ method: "dump" });
  }

  replace(entries: readonly Entry[]): Promise<void> {
    return this.#ask({ method: "replace", entries });
  }

  openSocket(onMessage: (message: string) => void): RpcSocket {
    const socket = new LastingSocket(onMessage);
    this.#sockets.add(socket);
    if (this.#owner) socket.connect(this.#openLine);
    return {
      send: (message) => socket.send(message),
      close: () => {
        this.#sockets.delete(socket);
        socket.close();
      },
    };
  }

  /** A socket of the present owner's, which ends with it. */
  readonly #openLine = (onMessage: (message: string) => void): RpcSocket => {
    const id = randomId();
    this.#listeners.set(id, onMessage);
    return {
      send: (message) => this.#request({ kind: "send", id, message }),
      close: () => {
        this.#listeners.delete(id);
        this.#request({ kind: "close", id });
      },
    };
  };

  #ask<T>(question: Question): Promise<T> {
    const id = randomId();
    return new Promise((resolve, reject) => {
      this.#calls.set(id, { question, resolve, reject });
      if (this.#owner) this.#request({ kind: "ask", id, question });
    });
  }

  #follow(owner: string): void {
    if (owner === this.#owner) return;
    this.#owner = owner;
    // Subscriptions go first, so that they hear of what the calls do.
    for (const socket of this.#sockets) socket.connect(this.#openLine);
    for (const [id, { question }] of this.#calls) this.#request({ kind: "ask", id, question });
  }

  #request(request: Request): void {
    if (this.#cluster) this.#serve(this.#cluster, request, (reply) => this.#receive(reply));
    else this.#channel.postMessage({ ...request, owner: this.#owner });
  }

  #receive(message: Message): void {
    switch (message.kind) {
      case "who":
        if (this.#cluster) this.#channel.postMessage({ kind: "owner", owner: this.#id });
        break;
      case "owner":
        if (!this.#cluster) this.#follow(message.owner);
        break;
      case "answer":
        this.#calls.get(message.id)?.resolve(message.value);
        this.#calls.delete(message.id);
        break;
      case "failure":
        this.#calls.get(message.id)?.reject(new Error(message.description));
        this.#calls.delete(message.id);
        break;
      case "notification":
        this.#listeners.get(message.id)?.(message.message);
        break;
      default:
        if (this.#cluster && message.owner === this.#id) {
          this.#serve(this.#cluster, message, (reply) => this.#channel.postMessage(reply));
        }
    }
  }

  #serve(cluster: Ledger, request: Request, reply: (reply: Reply) => void): void {
    const { id } = request;
    if (request.kind === "ask") {
      answer(cluster, request.question).then(
        (value) => reply({ kind: "answer", id, value }),
        (error) => reply({ kind: "failure", id, description: error instanceof Error ? error.message : String(error) }),
      );
    } else if (request.kind === "send") {
      const socket =
        this.#servedSockets.get(id) ?? cluster.openSocket((message) => reply({ kind: "notification", id, message }));
      this.#servedSockets.set(id, socket);
      socket.send(request.message);
    } else {
      this.#servedSockets.get(id)?.close();
      this.#servedSockets.delete(id);
    }
  }
}

function answer(cluster: Ledger, question: Question): Promise<unknown> {
  if (question.method === "call") return cluster.call(question.body);
  return question.method === "dump" ? cluster.dump() : cluster.replace(question.entries);
}
