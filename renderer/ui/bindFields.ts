import { z } from 'zod'

type NamesOf<Values, Value> = {
  [Name in keyof Values]-?: Required<Values>[Name] extends Value ? Name : never
}[keyof Values]

/**
 * Ties controls to the fields of some stored settings, as in `<Checkbox label={…} {...field('fade')} />`.
 * `field.number` adds the limits of the schema, and lets the user empty a field that may be null or absent.
 */
export function bindFields<Shape extends Record<string, z.ZodType>>(
  { shape }: z.ZodObject<Shape>,
  values: z.output<z.ZodObject<Shape>>,
  save: (patch: Partial<z.output<z.ZodObject<Shape>>>) => unknown,
) {
  type Values = typeof values
  const set = (name: keyof Values, value: unknown) => save({ [name]: value } as Partial<Values>)
  const field = <Name extends keyof Values>(name: Name) => ({
    value: values[name],
    onChange: (value: Values[Name]) => set(name, value),
  })
  function number(name: NamesOf<Values, number | null>) {
    const schema = shape[name as string]!
    const empty = [null, undefined].filter(
      (each) => schema.safeParse(each).success && schema.parse(each) === each,
    )
    return {
      ...limitsOf(schema),
      value: (values[name] ?? null) as number | null,
      onChange: (value: number) => set(name, value),
      onClear: empty.length > 0 ? () => set(name, empty[0]) : undefined,
    }
  }
  return Object.assign(field, { number })
}

export function limitsOf(schema: z.core.$ZodType): { min: number; max: number; whole: boolean } {
  if (!(schema instanceof z.ZodNumber)) return limitsOf((schema as z.ZodOptional).unwrap())
  return { min: schema.minValue!, max: schema.maxValue!, whole: Boolean(schema.format) }
}
