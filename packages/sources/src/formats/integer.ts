/** An integer in any base that JavaScript reads, as a bigint where a number would lose digits. */
export function exactInteger(digits: string): number | bigint {
  const value = Number(digits);
  return Number.isSafeInteger(value) ? value : BigInt(digits);
}
