import type { MessageKey } from '../../../common/messages/catalogue'
import type { Notice } from '../../../common/messages/Notice'
import type { Progress } from '../../../common/Progress'
import { sha256 } from '../../runtime/files'

/** A result with its inputs filled in, not yet computed. */
export class ResultRequest<Value = unknown> {
  /** The same for equal inputs, on any thread. */
  readonly key: string

  constructor(
    readonly name: string,
    readonly title: Notice | null,
    readonly inputs: object,
    readonly task: (inputs: never, progress: Progress) => Value,
  ) {
    this.key = `${name} ${fingerprint(inputs)}`
  }

  /** The requests among its inputs. */
  get needs(): ResultRequest[] {
    return Object.values(this.inputs)
      .flat()
      .filter((input) => input instanceof ResultRequest)
  }

  toJSON(): string {
    return this.key
  }
}

/** A task gets the value of every input that is itself a request, or a list of them. */
type Resolved<Inputs> = { [Name in keyof Inputs]: ValueOf<Inputs[Name]> }
type ValueOf<Input> = Input extends (infer Item)[]
  ? [Extract<Item, ResultRequest>] extends [never]
    ? Input
    : ItemValue<Item>[]
  : ItemValue<Input>
type ItemValue<Input> = Input extends ResultRequest<infer Value> ? Value : Input

interface Definition<Arguments extends unknown[], Inputs, Value> {
  /** Shows the task as a job that can be cancelled. A quick one needs none. */
  title?: MessageKey
  /** All that the value depends on: plain data, and requests for other results. It throws where there can be no value. */
  inputs: (...given: Arguments) => Inputs
  task: (inputs: Resolved<Inputs>, progress: Progress) => Value
}

/** Defines a result for every host. A worker finds it as the export `NAMEResult` of a file in `results/`. */
export function defineResult<Arguments extends unknown[], Inputs extends object, Value>(
  name: string,
  { title, inputs, task }: Definition<Arguments, Inputs, Value>,
) {
  const request = (...given: Arguments) =>
    new ResultRequest<Value>(name, title ? { key: title } : null, inputs(...given), task)
  return Object.assign(request, { task })
}

const LONG_ARRAY = 50
const known = new WeakMap<object, string>()

/** A hash of plain data. A long column is hashed once, so it must never change afterwards. */
export function fingerprint(value: unknown): string {
  if (ArrayBuffer.isView(value))
    return sha256(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))
  const text = JSON.stringify(value, (_, part: object) => {
    const isLong = ArrayBuffer.isView(part) || (Array.isArray(part) && part.length > LONG_ARRAY)
    if (part === value || !isLong) return part
    return known.get(part) ?? known.set(part, fingerprint(part)).get(part)
  })
  return sha256(text)
}
