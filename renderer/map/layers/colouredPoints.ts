import { paint, type ColourScale } from '../../../common/colour/ColourScale'

/** Layer data as binary attributes, which go to the GPU as they are and keep a large survey quick. */
export function colouredPoints(
  values: ArrayLike<number>,
  scale: ColourScale,
  lonLatOf: (index: number) => [number, number],
) {
  const positions = new Float64Array(values.length * 2)
  for (let index = 0; index < values.length; index++) positions.set(lonLatOf(index), index * 2)
  return {
    length: values.length,
    attributes: {
      getPosition: { value: positions, size: 2 },
      getFillColor: { value: paint(values, scale), size: 4, normalized: true },
    },
  }
}
