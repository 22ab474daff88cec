/** The callbacks waiting on one kind of event. */
export class Listeners<Value = void> {
  private readonly all = new Set<(value: Value) => void>()

  /** Returns how to stop listening. */
  add(listener: (value: Value) => void): () => void {
    this.all.add(listener)
    return () => void this.all.delete(listener)
  }

  emit(value: Value): void {
    for (const listener of Array.from(this.all)) listener(value)
  }
}
