import { type ByteReader, MalformedData, tryDecode } from "../bytes.ts";

/** Built-in programs read no further than this into an instruction. */
const MAX_BUILTIN_DATA = 1232;

type Decoders = Record<string, (reader: ByteReader) => object>;

/** One of the decoders' results, tagged with its name. */
type Decoded<D extends Decoders> = { [Type in keyof D]: { type: Type } & ReturnType<D[Type]> }[keyof D];

/** Decodes a bincode enum whose variants are the decoders in order. Null if the data is not one of them. */
function variants<D extends Decoders>(decoders: D): (data: Uint8Array) => Decoded<D> | null {
  const entries = Object.entries(decoders);
  return (data) =>
    tryDecode(data.length > MAX_BUILTIN_DATA ? data.subarray(0, MAX_BUILTIN_DATA) : data, (reader) => {
      const entry = entries[reader.u32()];
      if (!entry) throw new MalformedData("unknown instruction");
      return Object.assign(entry[1](reader), { type: entry[0] }) as Decoded<D>;
    });
}

const none = () => ({});
const seed = (r: ByteReader) => r.string(Number(r.u64()));
const creation = (r: ByteReader) => ({ lamports: r.u64(), space: r.u64(), owner: r.address() });

export const decodeSystemInstruction = variants({
  createAccount: creation,
  assign: (r) => ({ owner: r.address() }),
  transfer: (r) => ({ lamports: r.u64() }),
  createAccountWithSeed: (r) => ({ base: r.address(), seed: seed(r), ...creation(r) }),
  advanceNonce: none,
  withdrawFromNonce: (r) => ({ lamports: r.u64() }),
  initializeNonce: (r) => ({ nonceAuthority: r.address() }),
  authorizeNonce: (r) => ({ newAuthorized: r.address() }),
  allocate: (r) => ({ space: r.u64() }),
  allocateWithSeed: (r) => ({ base: r.address(), seed: seed(r), space: r.u64(), owner: r.address() }),
  assignWithSeed: (r) => ({ base: r.address(), seed: seed(r), owner: r.address() }),
  transferWithSeed: (r) => ({ lamports: r.u64(), sourceSeed: seed(r), sourceOwner: r.address() }),
  upgradeNonce: none,
  createAccountAllowPrefund: creation,
});

export const decodeLoaderInstruction = variants({
  initializeBuffer: none,
  write: (r) => ({ offset: r.u32(), bytes: r.bytes(Number(r.u64())) }),
  deployWithMaxDataLen: (r) => ({ maxDataLen: r.u64() }),
  upgrade: none,
  setAuthority: none,
  close: none,
  extendProgram: (r) => ({ additionalBytes: r.u32() }),
  setAuthorityChecked: none,
});
