/** How long work that has shown nothing yet may run on, so that a dragged slider still redraws the map. */
const PATIENCE_MS = 400

export interface LaneControl {
  signal: AbortSignal
  /** Says that the work has something on screen, so a newer request need not wait for it any longer. */
  shown: () => void
}

type Work = (control: LaneControl) => Promise<void>

/** Runs one piece of work while only the newest waits. The work must not reject. */
export class Lane {
  private running: { abort: AbortController; patient: boolean; outdated: boolean } | null = null
  private waiting: Work | null = null

  submit(work: Work): void {
    this.waiting = work
    if (!this.running) void this.drain()
  }

  /** Drops the waiting work, and stops the running work once it has shown something or had its time. */
  outdate(): void {
    this.waiting = null
    if (!this.running) return
    this.running.outdated = true
    if (!this.running.patient) this.running.abort.abort()
  }

  cancel(): void {
    this.waiting = null
    this.running?.abort.abort()
  }

  private async drain(): Promise<void> {
    for (let work = this.waiting; work; work = this.waiting) {
      this.waiting = null
      const running = { abort: new AbortController(), patient: true, outdated: false }
      this.running = running
      const shown = () => {
        running.patient = false
        if (running.outdated) running.abort.abort()
      }
      const patience = setTimeout(shown, PATIENCE_MS)
      await work({ signal: running.abort.signal, shown })
      clearTimeout(patience)
    }
    this.running = null
  }
}
