/** Reports how much of a job is done, from 0 to 1. It throws once the job is cancelled, so call it often. */
export type Progress = (fraction: number) => void

export const noProgress: Progress = () => {}

/** The progress of a step that takes the job from `from` to `to`. */
export function stepOf(progress: Progress, from: number, to: number): Progress {
  return (fraction) => progress(from + fraction * (to - from))
}
