/** The shop's prices, in whole cents. */
const BULK_QUANTITY = 10
const BULK_DISCOUNT = 0.1

export const total = (cents: number, quantity: number): number =>
  Math.round(cents * quantity * (quantity >= BULK_QUANTITY ? 1 - BULK_DISCOUNT : 1))

export const format = (cents: number): string => `$${(cents / 100).toFixed(2)}`
