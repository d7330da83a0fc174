// Every derived address needs this test, and a curve library's square root would take most of a transaction's time.
// Numbers here are eleven 24-bit limbs in doubles, least significant first, so that no sum of products rounds.

const BITS = 24;
const BASE = 2 ** BITS;
const LIMBS = 11;
/** 2^264 modulo the field's prime, 2^255 - 19. */
const OVERFLOW = 19 * 2 ** 9;

const toLimbs = (value: bigint) =>
  Array.from({ length: LIMBS }, (_, i) => Number((value >> BigInt(BITS * i)) % BigInt(BASE)));
const PRIME = toLimbs(2n ** 255n - 19n);
const D = toLimbs(37095705934669439343138083508754565189542113879843219016388785533085940283555n);

/** Whether the bytes give the y of an Ed25519 point, that is, whether (y² - 1) / (d y² + 1) is a square. */
export function isOnCurve(bytes: Uint8Array): boolean {
  const y: number[] = [];
  for (let at = 0; at < 30; at += 3) y.push(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16));
  y.push(bytes[30] | ((bytes[31] & 127) << 8));
  const numerator = multiply(y, y);
  const denominator = multiply(numerator, D);
  denominator[0] += 1;
  for (let i = 0; i < LIMBS; i++) numerator[i] += PRIME[i];
  numerator[0] -= 1;
  return isSquare(multiply(numerator, denominator));
}

/** Normalises the first `count` limbs, and gives what is left over. */
function carry(limbs: number[], count: number): number {
  let rest = 0;
  for (let i = 0; i < count; i++) {
    const value = limbs[i] + rest;
    rest = Math.floor(value / BASE);
    limbs[i] = value - rest * BASE;
  }
  return rest;
}

/** A product modulo the prime, below 2^264 but not fully reduced. */
function multiply(a: number[], b: number[]): number[] {
  const product = new Array<number>(2 * LIMBS).fill(0);
  for (let i = 0; i < LIMBS; i++) for (let j = 0; j < LIMBS; j++) product[i + j] += a[i] * b[j];
  product[2 * LIMBS - 1] = carry(product, 2 * LIMBS - 1);
  for (let i = 0; i < LIMBS; i++) product[i] += product[i + LIMBS] * OVERFLOW;
  for (let rest = carry(product, LIMBS); rest > 0; rest = carry(product, LIMBS)) product[0] += rest * OVERFLOW;
  return product.slice(0, LIMBS);
}

/**
 * The Jacobi symbol by a binary algorithm that only adds and halves, until f is the greatest common divisor. A limb's
 * worth of steps depends only on the low bits of f and g, so they are worked out first and then applied as a matrix.
 */
function isSquare(g: number[]): boolean {
  const f = PRIME.slice();
  let length = LIMBS;
  let balance = -1;
  let flips = 0;
  while (length > 1 || f[0] !== 1) {
    // Only a multiple of the prime makes the two meet above 1, and zero is a square.
    if (g.every((limb, i) => limb === f[i]) || g.every((limb) => limb === 0)) return true;
    let fLow = f[0] | (f[1] << BITS);
    let gLow = g[0] | (g[1] << BITS);
    let u = 1;
    let v = 0;
    let q = 0;
    let r = 1;
    for (let left = BITS; ; ) {
      const stop = gLow | (1 << left);
      const zeros = 31 - Math.clz32(stop & -stop);
      gLow >>= zeros;
      u <<= zeros;
      v <<= zeros;
      balance -= zeros;
      flips ^= (zeros << 1) & (fLow ^ (fLow >> 1));
      left -= zeros;
      if (left === 0) break;
      const sum = (gLow + fLow) | 0;
      const qSum = q + u;
      const rSum = r + v;
      if (balance < 0) {
        balance = -balance;
        flips ^= fLow & gLow;
        fLow = gLow;
        u = q;
        v = r;
      }
      gLow = sum;
      q = qSum;
      r = rSum;
    }

    let fRest = (u * f[0] + v * g[0]) / BASE;
    let gRest = (q * f[0] + r * g[0]) / BASE;
    for (let i = 1; i < length; i++) {
      const fValue = u * f[i] + v * g[i] + fRest;
      const gValue = q * f[i] + r * g[i] + gRest;
      fRest = Math.floor(fValue / BASE);
      gRest = Math.floor(gValue / BASE);
      f[i - 1] = fValue - fRest * BASE;
      g[i - 1] = gValue - gRest * BASE;
    }
    f[length - 1] = fRest;
    g[length - 1] = gRest;
    while (length > 1 && f[length - 1] === 0 && g[length - 1] === 0) length--;
  }
  return (flips & 2) === 0;
}
