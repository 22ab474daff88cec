/** The least and greatest value, passing over NaN. With no values it is `[Infinity, -Infinity]`. */
export function rangeOf(values: ArrayLike<number>): [min: number, max: number] {
  let min = Infinity
  let max = -Infinity
  for (let i = 0; i < values.length; i++) {
    if (values[i]! < min) min = values[i]!
    if (values[i]! > max) max = values[i]!
  }
  return [min, max]
}
