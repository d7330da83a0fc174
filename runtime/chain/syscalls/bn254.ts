import { add, compress, decompress, G1, G2, multiply, pairingsCancel } from "../curves/bn254.ts";
import { check, type PairingGroup, reverseEach } from "../curves/pairing-group.ts";
import { MAX_POSEIDON_INPUTS, poseidonHash } from "../curves/poseidon.ts";
import { SyscallFailure } from "../errors.ts";
import { BASE_COST, invalidAttribute, invalidLength, readSlices, type Syscall } from "./context.ts";
import { produce } from "./curve-groups.ts";

const LITTLE_ENDIAN = 0x80;
const SCALAR_SIZE = 32;
const PAIR_SIZE = 2 * G1.size + 2 * G2.size;

/** Converts between the caller's byte order and big-endian, in coordinates of the given size. */
type Order = (bytes: Uint8Array, size: number) => Uint8Array;

interface Operation {
  cost(inputSize: number): number;
  outputSize: number;
  /** Absent where any size may be valid. */
  inputSize?: number;
  /** As in Ethereum, a short big-endian input is filled with zeros. */
  isPadded?: boolean;
  run(input: Uint8Array, order: Order): Uint8Array;
}

function operations(table: Record<number, Operation | undefined>): Syscall {
  return (context, id, address, size, result) => {
    const isLittleEndian = id >= LITTLE_ENDIAN;
    const operation = table[Number(id) - (isLittleEndian ? LITTLE_ENDIAN : 0)];
    if (!operation) throw invalidAttribute();
    context.invocation.consume(operation.cost(Number(size)));
    context.memory.write(result, operation.outputSize);
    const given = context.memory.read(address, size);
    return produce(context, result, () => {
      const input = new Uint8Array(operation.inputSize ?? given.length);
      check(operation.isPadded && !isLittleEndian ? given.length <= input.length : given.length === input.length);
      input.set(given);
      return operation.run(input, isLittleEndian ? reverseEach : (bytes) => bytes);
    });
  };
}

/** An operation from some coordinates of a group to some others. */
function within<F>(
  group: PairingGroup<F>,
  cost: number,
  [inputs, outputs]: [number, number],
  run: (group: PairingGroup<F>, input: Uint8Array) => Uint8Array,
): Operation {
  return {
    cost: () => cost,
    inputSize: inputs * group.size,
    outputSize: outputs * group.size,
    run: (input, order) => order(run(group, order(input, group.size)), group.size),
  };
}

function multiplication<F>(group: PairingGroup<F>, cost: number): Operation {
  const pointSize = 2 * group.size;
  return {
    cost: () => cost,
    inputSize: pointSize + SCALAR_SIZE,
    outputSize: pointSize,
    run(input, order) {
      const [point, scalar] = [
        order(input.subarray(0, pointSize), group.size),
        order(input.subarray(pointSize), SCALAR_SIZE),
      ];
      return order(multiply(group, point, scalar), group.size);
    },
  };
}

const pairing: Operation = {
  cost: (size) => 36_364 + 12_121 * Math.max(0, Math.floor(size / PAIR_SIZE) - 1) + 85 + size + 32,
  outputSize: 32,
  run(input, order) {
    check(input.length % PAIR_SIZE === 0);
    const pairs: [Uint8Array, Uint8Array][] = [];
    for (let at = 0; at < input.length; at += PAIR_SIZE) {
      const g2At = at + 2 * G1.size;
      pairs.push([order(input.subarray(at, g2At), G1.size), order(input.subarray(g2At, at + PAIR_SIZE), G2.size)]);
    }
    return order(new Uint8Array(32).fill(Number(pairingsCancel(pairs)), 31), 32);
  },
};

export const BN254_SYSCALLS: Record<string, Syscall> = {
  sol_alt_bn128_group_op: operations({
    0: { ...within(G1, 334, [4, 2], add), isPadded: true },
    2: { ...multiplication(G1, 3840), isPadded: true },
    3: pairing,
    4: within(G2, 535, [4, 2], add),
    6: multiplication(G2, 15_670),
  }),

  sol_alt_bn128_compression: operations({
    0: within(G1, BASE_COST + 30, [2, 1], compress),
    1: within(G1, BASE_COST + 398, [1, 2], decompress),
    2: within(G2, BASE_COST + 86, [2, 1], compress),
    3: within(G2, BASE_COST + 13_610, [1, 2], decompress),
  }),

  sol_poseidon(context, parameters, endianness, slices, count, result) {
    const { invocation, memory } = context;
    if (parameters !== 0) throw new SyscallFailure("Invalid parameters.");
    if (endianness > 1) throw new SyscallFailure("Invalid endianness.");
    if (count > MAX_POSEIDON_INPUTS) {
      invocation.log(`Poseidon hashing ${count} sequences is not supported`);
      throw invalidLength();
    }
    invocation.consume(61 * Number(count) ** 2 + 542);
    memory.write(result, 32);
    const order = (bytes: Uint8Array) => (endianness === 0 ? bytes : bytes.toReversed());
    const inputs = readSlices(memory, slices, count).map(({ address, length }) => order(memory.read(address, length)));
    return produce(context, result, () => order(poseidonHash(inputs)));
  },
};
