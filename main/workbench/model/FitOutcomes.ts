import type { FittedStudy } from './fitStudy'

type Outcome = FittedStudy | { error: unknown }

/** Answers those who wait for a fit. A fit answers every request up to its own, so none starves in a capture. */
export class FitOutcomes {
  private last: { number: number; outcome: Outcome } | null = null
  private waiting: { number: number; answer: (outcome: Outcome) => void }[] = []

  settle(number: number, outcome: Outcome): void {
    if (this.last && this.last.number > number) return
    this.last = { number, outcome }
    for (const waiter of this.waiting) if (waiter.number <= number) waiter.answer(outcome)
    this.waiting = this.waiting.filter((waiter) => waiter.number > number)
  }

  /** The fit of request `number`, or of a later one. */
  async from(number: number): Promise<FittedStudy> {
    const outcome =
      this.last && this.last.number >= number
        ? this.last.outcome
        : await new Promise<Outcome>((answer) => this.waiting.push({ number, answer }))
    if ('error' in outcome) throw outcome.error
    return outcome
  }
}
